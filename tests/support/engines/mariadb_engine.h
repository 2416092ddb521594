#pragma once

#include "models/database/isolation/child_process.h"
#include "tests/support/engines/engine.h"

namespace migrascope::testing {

/// The installed MariaDB with its default settings, reached through a Unix socket only.
class MariaDbEngine : public Engine {
public:
    Dialect dialect() const override { return Dialect::MySql; }
    Outcome reset() override;
    Outcome execute(const QString &sql) override;
    tl::expected<Schema, QString> catalog() override;
    QSqlDatabase database() const override { return m_connection.database(); }
    void leaveOutUnlisted(Table &table) const override;

private:
    Outcome start();

    std::unique_ptr<database::PrivateFolder> m_folder;
    std::unique_ptr<database::ServerProcess> m_server;
    Connection m_connection{"QMYSQL"};
};

} // namespace migrascope::testing
