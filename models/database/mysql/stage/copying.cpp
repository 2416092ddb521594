#include "models/database/mysql/stage/copying.h"

#include "models/source/tr.h"

#include <QFile>
#include <QRegularExpression>
#include <QScopeGuard>

namespace migrascope::database::mysql {
namespace {

Result<> checkTablesStayInside(Connection &target)
{
    for (const QString &table : columnOf(target, "SELECT table_name FROM information_schema.tables "
                                                 "WHERE table_schema = database() AND table_type <> 'VIEW'")) {
        const ResultSet shown = target.select("SHOW CREATE TABLE " + quotedName(table)).value_or(ResultSet());
        if (shown.rows.value(0).value(1).toString().contains(QRegularExpression(" (DATA|INDEX) DIRECTORY ?=")))
            return fail(
                Failure::Kind::Other,
                Tr::tr("The table %1 names a folder, in which the scratch server would put its copy.").arg(table),
                Tr::tr("Start that server with skip-symbolic-links, or use the private engine."));
    }
    return {};
}

} // namespace

qint64 sizeOfDatabase(Connection &connection)
{
    return columnOf(connection, "SELECT CAST(SUM(data_length + index_length) AS UNSIGNED) "
                                "FROM information_schema.tables WHERE table_schema = database()")
        .value(0)
        .toLongLong();
}

Result<> copyTarget(Connection &target, bool hasRows, const Host &host, const TableTransfer &transfer, Gaps &gaps,
                    Cancellation &cancellation)
{
    const auto copy = Connection::open(host.address, Connection::Access::ReadWrite, cancellation);
    if (!copy)
        return tl::make_unexpected(copy.error());
    // First, since the target may hang up on a connection that idles through a long copy.
    const Result<StoredObjects> objects = StoredObjects::read(target, gaps);
    if (!objects)
        return tl::make_unexpected(objects.error());
    findBlindSpots(target, gaps);
    return (host.obeysFolderClauses ? checkTablesStayInside(target) : Result<>())
        .and_then([&] { return transfer.copy(target, hasRows, **copy); })
        .map([&] { objects->create(**copy, host, gaps); });
}

Result<> withRestoring(const Host &host, const TableTransfer &transfer, const QString &path, Gaps &gaps,
                       Cancellation &cancellation, const std::function<void()> &work)
{
    const auto opened = Connection::open(host.address, Connection::Access::ReadWrite, cancellation);
    if (!opened)
        return tl::make_unexpected(opened.error());
    Connection &keeper = **opened;
    const Result<Settings> settings = Settings::read(keeper, {});
    const Result<StoredObjects> objects =
        settings.and_then([&](const Settings &) { return StoredObjects::read(keeper, gaps); });
    if (!objects)
        return tl::make_unexpected(objects.error());
    const std::optional<Accounts> accounts = host.managesAccounts ? std::optional(Accounts(keeper)) : std::nullopt;
    const QString name = quotedName(host.address.database);
    const auto removal = qScopeGuard([&] { QFile::remove(path); });
    return transfer.save(keeper, path)
        .map(work)
        .and_then(
            [&] { return sendOwn(keeper, "SET SESSION lock_wait_timeout = 60; DROP DATABASE IF EXISTS " + name); })
        .and_then([&] { return settings->createDatabase(keeper, host.address.database); })
        .and_then([&] { return transfer.load(path, keeper); })
        .and_then([&] { return sendOwn(keeper, "USE " + name); })
        .and_then([&] {
            objects->create(keeper, host, gaps);
            return accounts ? sendOwn(keeper, "SET SESSION sql_mode = ''").and_then([&] {
                return accounts->restore(keeper);
            })
                            : Result<>();
        });
}

} // namespace migrascope::database::mysql
