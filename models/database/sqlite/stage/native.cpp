#include "models/database/sqlite/stage/native.h"

#include "models/database/connection/sqlite/sqlite_native.h"

#include <sqlite3.h>

namespace migrascope::database::sqlite {

Result<Link> Link::open(const Address &address, Connection::Access access, Cancellation &cancellation)
{
    return Connection::open(address, access, cancellation).map([](auto connection) {
        sqlite3 *native = handleOf(*connection);
        return Link{std::move(connection), native};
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
