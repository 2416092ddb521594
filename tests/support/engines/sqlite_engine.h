#pragma once

#include "tests/support/engines/engine.h"

namespace migrascope::testing {

/// A database in memory with none of the sandbox's limits or settings.
class SqliteEngine : public Engine {
public:
    Dialect dialect() const override { return Dialect::Sqlite; }
    Outcome reset() override;
    Outcome execute(const QString &sql) override;
    tl::expected<Schema, QString> catalog() override;
    QSqlDatabase database() const override { return m_connection.database(); }
    void leaveOutUnlisted(Table &table) const override;

private:
    Connection m_connection{"QSQLITE"};
};

} // namespace migrascope::testing
