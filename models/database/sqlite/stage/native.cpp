#include "models/database/sqlite/stage/native.h"

#include "models/database/connection/sqlite/sqlite_native.h"
#include "models/source/tr.h"

#include <sqlite3.h>

namespace migrascope::database::sqlite {
namespace {

thread_local sqlite3 *lastOpenedByOurLibrary = nullptr;

int noteOpening(sqlite3 *handle, char ** /*error*/, const void * /*routines*/)
{
    lastOpenedByOurLibrary = handle;
    return SQLITE_OK;
}

} // namespace

Result<Link> Link::open(const Address &address, Connection::Access access, Cancellation &cancellation)
{
    sqlite3_auto_extension(reinterpret_cast<void (*)()>(noteOpening));
    lastOpenedByOurLibrary = nullptr;
    return Connection::open(address, access, cancellation).and_then([](auto connection) -> Result<Link> {
        if (handleOf(*connection) != lastOpenedByOurLibrary)
            return fail(
                Failure::Kind::MissingDriver,
                Tr::tr("Qt's SQLite driver has a copy of SQLite of its own, in which a migration cannot be kept "
                       "away from your files."),
                Tr::tr("Use a Qt that is built with the system's SQLite, such as that of the package "
                       "libqt6sql6-sqlite."));
        return Link{std::move(connection), lastOpenedByOurLibrary};
    });
}

bool Link::execute(const QString &sql) const
{
    return sqlite3_exec(handle, sql.toUtf8().constData(), nullptr, nullptr, nullptr) == SQLITE_OK;
}

QList<QStringList> Link::rows(const QString &sql) const
{
    QList<QStringList> found;
    const auto keep = [](void *context, int count, char **values, char ** /*names*/) {
        QStringList &row = static_cast<QList<QStringList> *>(context)->emplace_back();
        for (int i = 0; i < count; ++i)
            row << QString::fromUtf8(values[i]);
        return 0;
    };
    if (sqlite3_exec(handle, sql.toUtf8().constData(), keep, &found, nullptr) != SQLITE_OK)
        return {};
    return found;
}

bool Link::inTransaction() const
{
    return sqlite3_get_autocommit(handle) == 0;
}

QString Link::lastMessage() const
{
    return QString::fromUtf8(sqlite3_errmsg(handle));
}

} // namespace migrascope::database::sqlite
