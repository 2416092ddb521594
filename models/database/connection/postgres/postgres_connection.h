#pragma once

#include "models/database/connection/engines.h"
#include "models/database/connection/server_link.h"

struct pg_conn;

namespace migrascope::database::connecting {

class PostgresConnection : public Connection {
public:
    /// The database is open.
    PostgresConnection(Address address, const QSqlDatabase &database, Cancellation &cancellation);

    Dialect dialect() const override { return Dialect::Postgres; }
    const Address &address() const override { return m_address; }
    QSqlDatabase database() const override { return m_database; }
    QString engine() const override;
    bool usesTls() const override;
    tl::expected<void, EngineError> execute(const QString &sql) override;
    tl::expected<void, EngineError> forEachRow(const QString &sql, const RowVisitor &visit) override;
    tl::expected<Schema, EngineError> catalog() override;
    Failure explain(const EngineError &error) const override;

private:
    /// Takes every result of what has been sent.
    tl::expected<void, EngineError> collect(const QByteArray &sent, const RowVisitor &visit);

    Address m_address;
    QSqlDatabase m_database;
    Cancellation &m_cancellation;
    pg_conn *m_handle;
    std::function<void()> m_askToStop;
    ServerLink m_link;
};

} // namespace migrascope::database::connecting
