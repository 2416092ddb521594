#pragma once

#include "models/database/connection/connection.h"
#include "models/database/postgres/private/blueprint.h"

namespace migrascope::database::postgres {

/// A server with a database and an unprivileged role for one rehearsal, which go with this object.
///
/// The administrator's connection is to another database, so it never evaluates anything that a migration or a dump
/// has made.
class Host {
public:
    static Result<std::unique_ptr<Host>> startPrivate(const Blueprint &blueprint, Cancellation &cancellation);
    static Result<std::unique_ptr<Host>> borrow(const Address &server, const Blueprint &blueprint,
                                                Cancellation &cancellation);
    virtual ~Host() = default;

    /// The whole server is ours, so migrations may make roles.
    virtual bool isPrivate() const = 0;
    const Address &runner() const { return m_runner; }
    Connection &admin() const { return *m_admin; }
    /// Those of the blueprint that this server accepts, for each session to begin with.
    const QMap<QString, QString> &settings() const { return m_settings; }
    const QStringList &notes() const { return m_notes; }

    /// Lets the role log in, whatever a migration has made of its password.
    Result<> admitRunner() const;

    /// Lets `clone`, a copy of the database `original`, stand in for it as far as the server can. Gives its name.
    virtual Result<QString> substitute(const QString &clone, const QString &original) = 0;
    /// Takes back the last substitute(), and all that has changed outside the clone since. The clone is gone by now.
    virtual Result<> reinstate() = 0;

protected:
    /// The statement that makes the role of m_runner, which gets a new password.
    QString creationOfRunner(const QString &attributes);
    /// Makes the database of m_runner.
    Result<> createDatabase(const Blueprint &blueprint, Cancellation &cancellation);

    std::unique_ptr<Connection> m_admin;
    Address m_runner;
    QStringList m_notes;

private:
    Result<> createWithNearestLocale(const Blueprint &blueprint);
    Result<> adoptSettings(const Blueprint &blueprint, Cancellation &cancellation);

    /// What the server stores of the password. The password itself stays out of its log.
    QString m_verifier;
    QMap<QString, QString> m_settings;
};

} // namespace migrascope::database::postgres
