#include "tests/support/engines/sqlite_engine.h"

#include "models/database/sqlite/sqlite_catalog.h"

#include <sqlite3.h>

namespace migrascope::testing {

Outcome SqliteEngine::reset()
{
    m_connection.database().setDatabaseName(":memory:");
    return m_connection.open();
}

Outcome SqliteEngine::execute(const QString &sql)
{
    // Qt's driver takes one statement at a time.
    QString statement;
    const QStringList pieces = sql.split(';');
    for (qsizetype i = 0; i < pieces.size(); ++i) {
        statement += pieces[i] + ';';
        if (i + 1 < pieces.size() && sqlite3_complete(statement.toUtf8().constData()) == 0)
            continue;
        if (Outcome outcome = statement.trimmed() == u";" ? Outcome() : m_connection.execute(statement); !outcome) {
            m_connection.database().rollback();
            return outcome;
        }
        statement.clear();
    }
    return {};
}

tl::expected<Schema, QString> SqliteEngine::catalog()
{
    return database::SqliteCatalog().read(m_connection.database());
}

void SqliteEngine::leaveOutUnlisted(Table &table) const
{
    // Replay remembers how a table that is gone spelt its names.
    for (Constraint &key : table.constraints) {
        if (key.referencedTable.id == 0) {
            key.referencedTable.name = key.referencedTable.name.toLower();
            key.referencedColumns.clear();
        }
    }
}

} // namespace migrascope::testing
