#include "models/database/connection/engines.h"
#include "models/database/connection/failures.h"
#include "models/source/tr.h"

#include <QDeadlineTimer>
#include <QFileInfo>

#include <chrono>
#include <future>
#include <thread>

namespace migrascope::database {
namespace {

struct UnlistedDatabase : QSqlDatabase {
    explicit UnlistedDatabase(const QString &type) : QSqlDatabase(type) {}
    explicit UnlistedDatabase(QSqlDriver *driver) : QSqlDatabase(driver) {}
};

/// libpq passes over a file that is not there, and would connect with less than was asked for.
Result<> checkTlsFiles(const Address &address)
{
    if (address.tls == Address::Tls::Disable || address.isSocket())
        return {};
    for (const QString &path : {address.caFile, address.certificateFile, address.keyFile}) {
        const QFileInfo file(path);
        if (!path.isEmpty() && path != "system" && !(file.isFile() && file.isReadable())) {
            return fail(Failure::Kind::Tls, Tr::tr("The TLS file %1 cannot be read.").arg(path),
                        Tr::tr("Check its path and its permissions."));
        }
    }
    return {};
}

} // namespace

Result<QSqlDatabase> connecting::newDatabase(Dialect dialect)
{
    const QString driver = dialect == Dialect::Postgres ? "QPSQL" : dialect == Dialect::MySql ? "QMYSQL" : "QSQLITE";
    if (QSqlDatabase::isDriverAvailable(driver)) {
        if (QSqlDatabase database = UnlistedDatabase(driver); database.isValid())
            return database;
    }
    return fail(Failure::Kind::MissingDriver,
                Tr::tr("Qt's driver for %1, %2, is not installed.").arg(dialectName(dialect), driver),
                Tr::tr("On Debian, install the package libqt6sql6-%1.").arg(driver.mid(1).toLower()));
}

QSqlDatabase connecting::newDatabase(QSqlDriver *driver)
{
    return UnlistedDatabase(driver);
}

Result<bool> connecting::openInTime(const QSqlDatabase &database, const Address &address, Cancellation &cancellation)
{
    using namespace std::chrono_literals;
    std::promise<bool> promise;
    std::future<bool> opened = promise.get_future();
    std::thread opener(
        [shared = database, promise = std::move(promise)]() mutable { promise.set_value(shared.open()); });
    const QDeadlineTimer deadline{std::chrono::seconds(address.timeoutSeconds())};
    while (opened.wait_for(20ms) != std::future_status::ready) {
        if (cancellation.isRequested() || deadline.hasExpired()) {
            opener.detach();
            return tl::make_unexpected(cancellation.isRequested() ? Failure::cancelled() : failures::silent(address));
        }
    }
    opener.join();
    return opened.get();
}

Result<std::unique_ptr<Connection>> Connection::open(const Address &address, Access access, Cancellation &cancellation)
{
    if (cancellation.isRequested())
        return tl::make_unexpected(Failure::cancelled());
    if (address.dialect == Dialect::Sqlite)
        return connecting::openSqlite(address, access, cancellation);
    return checkTlsFiles(address).and_then([&] {
        return address.dialect == Dialect::Postgres ? connecting::openPostgres(address, access, cancellation)
                                                    : connecting::openMySql(address, access, cancellation);
    });
}

} // namespace migrascope::database
