#include "models/database/connection/sqlite/sqlite_file.h"

#include "models/database/connection/engines.h"
#include "models/database/connection/failures.h"
#include "models/source/tr.h"

#include <QDateTime>
#include <QFileInfo>
#include <QSqlDriver>
#include <QSqlError>
#include <QUrl>

#include <sqlite3.h>

namespace migrascope::database::connecting {
namespace {

thread_local sqlite3 *lastOpenedByOurLibrary = nullptr;

int noteOpening(sqlite3 *handle, char ** /*error*/, const sqlite3_api_routines * /*api*/)
{
    lastOpenedByOurLibrary = handle;
    return SQLITE_OK;
}

sqlite3 *sqliteHandle(const QSqlDatabase &database)
{
    return nativeHandle<sqlite3>(database.driver()->handle());
}

/// Qt's driver may hold a copy of SQLite of its own, whose handle must never reach ours. Ours tells us of every file
/// that it opens.
Result<QSqlDatabase> openSqliteUri(const Address &address, const QString &parameters, bool isReadOnly)
{
    Result<QSqlDatabase> database = newDatabase(Dialect::Sqlite);
    if (!database)
        return database;
    const QByteArray path = QUrl::toPercentEncoding(QFileInfo(address.database).absoluteFilePath(), "/");
    database->setDatabaseName("file://" + QString::fromLatin1(path) + parameters);
    database->setConnectOptions(isReadOnly ? "QSQLITE_OPEN_URI;QSQLITE_OPEN_READONLY" : "QSQLITE_OPEN_URI");
    sqlite3_auto_extension(reinterpret_cast<void (*)()>(noteOpening));
    lastOpenedByOurLibrary = nullptr;
    if (database->open()) {
        if (sqliteHandle(*database) == lastOpenedByOurLibrary)
            return database;
        return fail(Failure::Kind::MissingDriver,
                    Tr::tr("Qt's SQLite driver has a copy of SQLite of its own, which Migrascope cannot control."),
                    Tr::tr("Use one that is built with the system's SQLite, such as Debian's libqt6sql6-sqlite."));
    }
    return tl::make_unexpected(
        failures::refused(address, database->lastError().databaseText(),
                          Tr::tr("Check the path and the permissions of %1.").arg(address.database)));
}

/// Asks SQLite's own descriptor, since closing another would drop every lock that this process has on the file.
bool isInWalMode(const QSqlDatabase &database)
{
    constexpr int readVersionOffset = 19;
    sqlite3_file *file = nullptr;
    sqlite3_file_control(sqliteHandle(database), "main", SQLITE_FCNTL_FILE_POINTER, static_cast<void *>(&file));
    char version = 0;
    return file && file->pMethods && file->pMethods->xRead(file, &version, 1, readVersionOffset) == SQLITE_OK &&
           version == 2;
}

QVariantList stampOf(const QString &path)
{
    const QFileInfo file(path);
    const QFileInfo log(path + "-wal");
    return {file.size(), file.lastModified(), log.size(), log.size() > 0 ? log.lastModified() : QDateTime()};
}

Result<> checkReadable(const QFileInfo &file)
{
    if (!file.isFile())
        return fail(Failure::Kind::Unreachable, Tr::tr("There is no file %1.").arg(file.filePath()),
                    Tr::tr("Check the path."));
    if (!file.isReadable()) {
        return fail(Failure::Kind::MissingPrivilege, Tr::tr("You may not read %1.").arg(file.filePath()),
                    Tr::tr("Check the file's permissions."));
    }
    return {};
}

} // namespace

Result<SqliteFile> openSqliteFile(const Address &address, Connection::Access access)
{
    const auto locked = [](const QSqlDatabase &database) { return SqliteFile{.database = database}; };
    if (access == Connection::Access::ReadWrite)
        return openSqliteUri(address, {}, false).map(locked);

    const QFileInfo file(address.database);
    const Result<QSqlDatabase> plain = checkReadable(file).and_then([&] { return openSqliteUri(address, {}, true); });
    const QString path = file.canonicalFilePath();
    const bool hasLog = QFileInfo::exists(path + "-wal");
    if (!plain || !isInWalMode(*plain) || (hasLog && QFileInfo::exists(path + "-shm")))
        return plain.map(locked);

    const QVariantList stamp = stampOf(path);
    return openSqliteUri(address, hasLog ? "?vfs=unix-none" : "?immutable=1", true)
        .map([&](const QSqlDatabase &database) {
            // In this mode the log's index is kept in memory.
            sqlite3_exec(sqliteHandle(database), "PRAGMA locking_mode = EXCLUSIVE", nullptr, nullptr, nullptr);
            sqlite3_db_config(sqliteHandle(database), SQLITE_DBCONFIG_NO_CKPT_ON_CLOSE, 1, nullptr);
            return SqliteFile{database, [path, stamp] { return stampOf(path) != stamp; }};
        });
}

} // namespace migrascope::database::connecting
