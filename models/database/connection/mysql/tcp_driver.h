#pragma once

#include "models/database/connection/address.h"

#include <QSqlDriver>

#include <memory>

struct st_mysql;

namespace migrascope::database::connecting {

using MySqlHandle = std::shared_ptr<st_mysql>;

/// Blocks for at most the address's time-out.
Result<MySqlHandle> connectToMySql(const Address &address);
/// The address's, else MYSQL_PWD.
QString mySqlPassword(const Address &address);
Failure mySqlOpenFailure(const Address &address, unsigned number, const QString &message);

/// Stands in for QMYSQL over TCP. Qt 6.4's can neither verify a server's certificate nor insist on TLS, and with
/// Connector/C 3.4 it cannot do without.
class MySqlTcpDriver : public QSqlDriver {
public:
    explicit MySqlTcpDriver(Address address) : m_address(std::move(address)) {}

    bool open(const QString &, const QString &, const QString &, const QString &, int, const QString &) override;
    void close() override;
    bool hasFeature(DriverFeature feature) const override { return feature == Unicode || feature == QuerySize; }
    QSqlResult *createResult() const override;
    QVariant handle() const override;

    /// Why open() failed.
    const Failure &failure() const { return m_failure; }

private:
    Address m_address;
    MySqlHandle m_handle;
    Failure m_failure;
};

} // namespace migrascope::database::connecting
