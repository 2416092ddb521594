#include "models/database/sqlite/stage/errors.h"

#include "models/database/connection/sqlite/sqlite_native.h"
#include "models/schema/ddl/quoting.h"
#include "models/source/tr.h"

namespace migrascope::database::sqlite {
namespace {

/// The number of rows without a parent, by table and number of the key.
QMap<QStringList, qint64> orphansByKey(const Link &link)
{
    QMap<QStringList, qint64> counts;
    for (const QStringList &row :
         link.rows(R"(SELECT "table", fkid, count(*) FROM pragma_foreign_key_check GROUP BY 1, 2)"))
        counts.insert(row.first(2), row.last().toLongLong());
    return counts;
}

} // namespace

EngineError lastError(const Link &link, const QString &table)
{
    EngineError error = errorOf(link.handle);
    // ADD COLUMN reports these under a general code.
    if (error.violation == EngineError::Violation::None && error.code == u"SQLITE_ERROR") {
        if (error.message.startsWith("CHECK constraint failed"))
            error.violation = EngineError::Violation::Check;
        else if (error.message.startsWith("NOT NULL constraint failed"))
            error.violation = EngineError::Violation::NotNull;
    }
    if (error.violation != EngineError::Violation::None && error.table.isEmpty())
        error.table = table;
    return error;
}

QString whyNotRehearsable(const EngineError &error)
{
    if (error.message.startsWith("no such module: "))
        return Tr::tr("It needs the module %1, which the SQLite of this machine lacks.")
            .arg(error.message.section(": ", 1));
    if (error.message.startsWith("no such collation sequence: ") || error.message.contains("unknown function: "))
        return Tr::tr("It needs %1, which only the application's own connection can have.")
            .arg(error.message.section(": ", -1));
    if (error.code == u"SQLITE_FULL" || error.code == u"SQLITE_IOERR" || error.code == u"SQLITE_NOMEM")
        return Tr::tr("The rehearsal ran out of temporary space or memory.");
    return {};
}

void nameBrokenKey(const Link &link, const SqlStatement &statement, EngineError &error)
{
    QMap<QStringList, qint64> before;
    QMap<QStringList, qint64> after = orphansByKey(link);
    // After a refused COMMIT, the rows are still there to be seen.
    if (statement.control == SqlStatement::Control::None && link.execute("SAVEPOINT migrascope_key")) {
        const QString wasDeferring = link.value("PRAGMA defer_foreign_keys");
        link.execute("PRAGMA defer_foreign_keys = ON");
        link.execute(QString::fromUtf8(statement.text.text()));
        before = std::exchange(after, orphansByKey(link));
        link.execute("ROLLBACK TO migrascope_key; RELEASE migrascope_key; PRAGMA defer_foreign_keys = " + wasDeferring);
    }
    for (const auto &[key, count] : after.asKeyValueRange()) {
        const qint64 added = count - before.value(key);
        if (added <= 0)
            continue;
        error.table = key.first();
        QString parent;
        for (const QStringList &part :
             link.rows(QString(R"(SELECT "table", "from" FROM pragma_foreign_key_list(%1) WHERE id = %2 ORDER BY seq)")
                           .arg(ddl::literal(Dialect::Sqlite, error.table), key.last()))) {
            parent = part.first();
            error.columns << part.last();
        }
        error.detail = Tr::tr("%n row(s) of %1 would have no parent in %2.", nullptr,
                              static_cast<int>(std::min<qint64>(added, std::numeric_limits<int>::max())))
                           .arg(error.table, parent);
        return;
    }
}

} // namespace migrascope::database::sqlite
