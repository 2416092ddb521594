#include "models/database/sqlite/stage/copying.h"

#include "models/schema/ddl/quoting.h"
#include "models/source/tr.h"

#include <QFile>

#include <sqlite3.h>

namespace migrascope::database::sqlite {
namespace {

tl::unexpected<Failure> copyFailure(const QString &message)
{
    return fail(Failure::Kind::Other, Tr::tr("The database could not be copied: %1.").arg(message));
}

Result<> backUp(const Link &from, const Link &to, const char *name, const Cancellation &cancellation)
{
    constexpr int pagesPerStep = 1024;
    sqlite3_backup *backup = sqlite3_backup_init(to.handle, name, from.handle, name);
    if (!backup)
        return copyFailure(to.lastMessage());
    int code = SQLITE_OK;
    while (code == SQLITE_OK && !cancellation.isRequested())
        code = sqlite3_backup_step(backup, pagesPerStep);
    sqlite3_backup_finish(backup);
    if (cancellation.isRequested())
        return tl::make_unexpected(Failure::cancelled());
    if (code != SQLITE_DONE)
        return copyFailure(QString::fromUtf8(sqlite3_errstr(code)));
    return {};
}

void copySettings(const Link &from, const Link &to)
{
    for (const QString pragma : {"foreign_keys", "defer_foreign_keys", "recursive_triggers", "ignore_check_constraints",
                                 "legacy_alter_table", "writable_schema"})
        to.execute(QString("PRAGMA %1 = %2").arg(pragma, from.value("PRAGMA " + pragma)));
    // This one cannot be asked for.
    if (from.value("SELECT 'a' LIKE 'A'") == u"0")
        to.execute("PRAGMA case_sensitive_like = ON");
}

QStringList copySchema(const Link &target, GuardedFile &copy)
{
    for (const QString pragma : {"encoding", "page_size", "auto_vacuum", "user_version", "application_id"})
        copy.link().execute(
            QString("PRAGMA %1 = %2").arg(pragma, ddl::literal(Dialect::Sqlite, target.value("PRAGMA " + pragma))));
    QStringList notes;
    // A virtual table makes its own shadow tables.
    for (const QStringList &entry :
         target.rows("SELECT name, sql FROM sqlite_master WHERE sql IS NOT NULL AND name NOT GLOB 'sqlite_*' AND "
                     "(type <> 'table' OR name NOT IN (SELECT name FROM pragma_table_list WHERE type = 'shadow')) "
                     "ORDER BY type = 'trigger', type <> 'table', rowid")) {
        if (const Execution made = copy.run({Excerpt::derived({}, entry.last().toUtf8())}); made.error)
            notes << Tr::tr("%1 is missing from the copy: %2.").arg(entry.first(), made.error->message);
    }
    return notes;
}

/// The backup API refuses a source that is being written.
Result<> writeUncommitted(const Link &original, const QString &path)
{
    sqlite3_int64 size = 0;
    const std::unique_ptr<unsigned char, decltype(&sqlite3_free)> bytes(
        sqlite3_serialize(original.handle, "main", &size, 0), sqlite3_free);
    if (!bytes && size != 0)
        return copyFailure(QString::fromUtf8(sqlite3_errstr(SQLITE_NOMEM)));
    QFile file(path);
    if (!file.open(QIODevice::WriteOnly) || file.write(reinterpret_cast<const char *>(bytes.get()), size) != size ||
        !file.flush())
        return copyFailure(file.errorString());
    return {};
}

} // namespace

Result<QStringList> copyTarget(const StageRequest &request, GuardedFile &copy, Cancellation &cancellation)
{
    const Result<Link> target = Link::open(*request.target, Connection::Access::ReadOnly, cancellation);
    if (!target)
        return tl::make_unexpected(target.error());
    Connection &reader = *target->connection;
    const auto explain = [&](const EngineError &error) { return reader.explain(error); };
    QStringList notes;
    // One read transaction for the whole copy, or each write to the target would make it start again.
    return reader.execute("BEGIN; SELECT count(*) FROM sqlite_master")
        .map_error(explain)
        .and_then([&] {
            return request.copiesRows(target->value("PRAGMA page_count").toLongLong() *
                                      target->value("PRAGMA page_size").toLongLong());
        })
        .and_then([&](bool copiesRows) {
            if (copiesRows)
                return backUp(*target, copy.link(), "main", cancellation);
            notes = copySchema(*target, copy);
            return Result<>();
        })
        // It fails if a file that is read without locks has changed meanwhile.
        .and_then([&] { return reader.select("SELECT 1").map_error(explain); })
        .map([&](const ResultSet &) { return notes; });
}

Result<std::unique_ptr<GuardedFile>> duplicate(const Link &original, const QString &path, Cancellation &cancellation)
{
    const auto isWriting = [&](const char *name) {
        return sqlite3_txn_state(original.handle, name) == SQLITE_TXN_WRITE;
    };
    if (const Result<> written = isWriting("main") ? writeUncommitted(original, path) : Result<>(); !written)
        return tl::make_unexpected(written.error());
    auto copy = GuardedFile::open(path, cancellation);
    if (!copy)
        return copy;
    const Link &link = (*copy)->link();
    Result<> copied = isWriting("main") ? Result<>() : backUp(original, link, "main", cancellation);
    if (copied && !isWriting("temp") && !original.rows("SELECT 1 FROM temp.sqlite_master LIMIT 1").isEmpty())
        copied = backUp(original, link, "temp", cancellation);
    if (!copied)
        return tl::make_unexpected(copied.error());
    copySettings(original, link);
    if (original.inTransaction())
        link.execute("BEGIN");
    return copy;
}

} // namespace migrascope::database::sqlite
