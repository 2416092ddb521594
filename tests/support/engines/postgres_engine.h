#pragma once

#include "models/database/isolation/child_process.h"
#include "tests/support/engines/engine.h"

namespace migrascope::testing {

/// The newest PostgreSQL that is installed, reached through a Unix socket only.
class PostgresEngine : public Engine {
public:
    Dialect dialect() const override { return Dialect::Postgres; }
    Outcome reset() override;
    Outcome execute(const QString &sql) override;
    tl::expected<Schema, QString> catalog() override;
    bool dependsOnVersion(const QString &refusal) const override;

    int majorVersion() const;
    QSqlDatabase database() const override { return m_connection.database(); }

private:
    Outcome start();

    std::unique_ptr<database::PrivateFolder> m_folder;
    std::unique_ptr<database::ServerProcess> m_server;
    Connection m_connection{"QPSQL"};
};

} // namespace migrascope::testing
