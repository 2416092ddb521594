#pragma once

#include "models/database/connection/address.h"
#include "tests/support/targets/servers.h"

namespace migrascope::testing {

/// A port on 127.0.0.1 that is ours while this lives. It refuses connections until it listens, and never answers.
class HeldPort {
    Q_DISABLE_COPY_MOVE(HeldPort)

public:
    HeldPort();
    ~HeldPort();

    int number() const { return m_number; }
    void listen() const;

private:
    int m_socket;
    int m_number = 0;
};

/// A server on 127.0.0.1, with a certificate for that address alone. It admits `owner` by password, and `certified`
/// only with the client's certificate.
class TcpServer : TargetServer {
public:
    explicit TcpServer(Dialect dialect);

    void restart(bool offersTls);
    database::Address address() const;
    /// `ca.pem` has signed `server.pem` and `certified.pem`, and `stranger.pem` nothing. Each has its `.key`.
    QString file(const QString &name) const { return folder->path() + '/' + name; }

private:
    void run(const QString &program, const QStringList &arguments);
    void makeCertificates();
    QStringList mariaDbArguments() const;

    Dialect m_dialect;
    int m_port = 0;
};

} // namespace migrascope::testing
