#include "models/database/sqlite/stage/guarded_file.h"

#include "models/database/sqlite/stage/errors.h"
#include "models/source/tr.h"

#include <QElapsedTimer>

#include <sqlite3.h>

namespace migrascope::database::sqlite {
namespace {

QString refusalOf(int action, const char *first, const char *second)
{
    const auto isOneOf = [](const char *name, std::initializer_list<const char *> names) {
        return std::ranges::any_of(names, [name](const char *each) { return qstricmp(name, each) == 0; });
    };
    // A plain VACUUM attaches a database without a name. A computed name comes as null.
    if (action == SQLITE_ATTACH && (!first || (*first != '\0' && qstrcmp(first, ":memory:") != 0)))
        return Tr::tr("It opens another database file, and a dry run lets a migration reach no file.");
    if (action == SQLITE_FUNCTION && isOneOf(second, {"load_extension", "fts3_tokenizer"}))
        return Tr::tr("It calls %1, and a dry run lets a migration load no code.").arg(QString::fromUtf8(second));
    if (action == SQLITE_PRAGMA && second &&
        isOneOf(first, {"temp_store_directory", "data_store_directory", "lock_proxy_file"}))
        return Tr::tr("It names a file or a folder, and a dry run lets a migration reach none.");
    if (action == SQLITE_PRAGMA && second && isOneOf(first, {"soft_heap_limit", "hard_heap_limit"}))
        return Tr::tr("It would limit the memory of all of Migrascope, not just of one connection.");
    return {};
}

int authorizeRehearsal(void *context, int action, const char *first, const char *second, const char * /*database*/,
                       const char *trigger)
{
    auto &sighting = *static_cast<GuardedFile::Sighting *>(context);
    if (QString refusal = refusalOf(action, first, second); !refusal.isEmpty()) {
        sighting.refusal = std::move(refusal);
        return SQLITE_DENY;
    }
    if (action == SQLITE_PRAGMA) {
        sighting.pragma = QString::fromUtf8(first).toLower();
        sighting.hasArgument = second != nullptr;
    }
    const bool writesRows = action == SQLITE_INSERT || action == SQLITE_UPDATE || action == SQLITE_DELETE;
    const bool changesTable = action == SQLITE_ALTER_TABLE || action == SQLITE_CREATE_INDEX;
    const char *table = writesRows ? first : changesTable ? second : nullptr;
    if (table && !trigger && sighting.table.isEmpty() && qstrnicmp(table, "sqlite_", 7) != 0)
        sighting.table = QString::fromUtf8(table);
    return SQLITE_OK;
}

} // namespace

Result<std::unique_ptr<GuardedFile>> GuardedFile::open(const QString &path, Cancellation &cancellation)
{
    return Link::open({.dialect = Dialect::Sqlite, .database = path}, Connection::Access::ReadWrite, cancellation)
        .map([](Link link) { return std::make_unique<GuardedFile>(std::move(link)); });
}

GuardedFile::GuardedFile(Link link) : m_link(std::move(link))
{
    sqlite3_db_config(m_link.handle, SQLITE_DBCONFIG_ENABLE_LOAD_EXTENSION, 0, nullptr);
    sqlite3_db_config(m_link.handle, SQLITE_DBCONFIG_ENABLE_FTS3_TOKENIZER, 0, nullptr);
    sqlite3_set_authorizer(m_link.handle, authorizeRehearsal, &m_sighting);
    m_link.execute("PRAGMA synchronous = OFF");
}

GuardedFile::~GuardedFile()
{
    sqlite3_set_authorizer(m_link.handle, nullptr, nullptr);
}

Execution GuardedFile::run(const SqlStatement &statement)
{
    static const QStringList counted{"insert", "replace", "update", "delete", "with"};
    const QByteArray &text = statement.text.text();
    m_sighting = {};
    Execution execution{Outcome::Passed};
    qint64 rowsReturned = 0;
    QElapsedTimer timer;
    timer.start();
    // The parser has the last word on where a statement ends, so whatever it leaves is run too.
    for (const char *rest = text.constData(); *rest != '\0' && !execution.error;) {
        const auto offset = static_cast<int>(rest - text.constData());
        sqlite3_stmt *prepared = nullptr;
        int code = sqlite3_prepare_v2(m_link.handle, rest, -1, &prepared, &rest);
        const std::unique_ptr<sqlite3_stmt, decltype(&sqlite3_finalize)> finalizer(prepared, sqlite3_finalize);
        while (prepared && (code = sqlite3_step(prepared)) == SQLITE_ROW)
            ++rowsReturned;
        if (code != SQLITE_OK && code != SQLITE_DONE) {
            execution.error = lastError(m_link, m_sighting.table);
            // Once it runs, a position is one in SQL that the engine made for itself.
            int &position = execution.error->position;
            position = prepared || position < 0 || offset + position > text.size() ? -1 : offset + position;
        } else if (prepared && counted.contains(statement.kind) && sqlite3_stmt_readonly(prepared) == 0) {
            execution.rows = sqlite3_changes64(m_link.handle);
        }
    }
    execution.milliseconds = static_cast<double>(timer.nsecsElapsed()) / 1e6;

    if (execution.error) {
        const QString reason = m_sighting.refusal.isEmpty() ? whyNotRehearsable(*execution.error) : m_sighting.refusal;
        execution.outcome = reason.isEmpty() ? Outcome::Failed : Outcome::NotRehearsable;
        if (!reason.isEmpty())
            execution.notes << reason;
    } else if (m_sighting.pragma == u"foreign_keys" && m_sighting.hasArgument && m_link.inTransaction()) {
        execution.notes << Tr::tr("Inside a transaction, PRAGMA foreign_keys does nothing.");
    } else if (statement.kind == u"pragma" && m_sighting.pragma == u"foreign_key_check" && rowsReturned > 0) {
        execution.notes << Tr::tr("It found %n row(s) without a parent. The runner does not read its answer.", nullptr,
                                  static_cast<int>(std::min<qint64>(rowsReturned, std::numeric_limits<int>::max())));
    }
    return execution;
}

} // namespace migrascope::database::sqlite
