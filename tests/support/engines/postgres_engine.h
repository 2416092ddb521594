#pragma once

#include "tests/support/engines/private_server.h"

namespace migrascope::testing {

/// The newest PostgreSQL that is installed, reached through a Unix socket only.
class PostgresEngine : public Engine {
public:
    PostgresEngine();

    Dialect dialect() const override { return Dialect::Postgres; }
    Outcome reset() override;
    Outcome execute(const QString &sql) override;
    tl::expected<Schema, QString> catalog() override;
    bool dependsOnVersion(const QString &refusal) const override;

    int majorVersion() const;
    QSqlDatabase database() const override { return m_connection.database(); }

private:
    Outcome start();

    PrivateServer m_server;
    Connection m_connection{"QPSQL"};
};

} // namespace migrascope::testing
