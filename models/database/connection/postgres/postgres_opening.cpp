#include "models/database/connection/postgres/postgres_connection.h"
#include "models/database/connection/postgres/postgres_failures.h"
#include "models/database/connection/postgres/postgres_native.h"
#include "models/source/tr.h"

#include <QSqlError>

namespace migrascope::database::connecting {
namespace {

Result<QSqlDatabase> openPostgresDatabase(const Address &address, bool startsReadOnly, Cancellation &cancellation)
{
    Result<QSqlDatabase> database = newDatabase(Dialect::Postgres);
    if (!database)
        return database;
    QMap<QString, QString> parameters = postgres::parametersOf(address);
    if (startsReadOnly) {
        parameters["options"] =
            parameters.value("options", qEnvironmentVariable("PGOPTIONS")) + " -c default_transaction_read_only=on";
    }
    // PGHOSTADDR would otherwise put another server in the place of the one that the address names.
    const bool choosesItsOwn = parameters.contains("hostaddr") || parameters.contains("service");
    if (address.isSocket() || (!address.host.isEmpty() && !choosesItsOwn))
        parameters.insert("hostaddr", {});
    database->setHostName(parameters.take("host"));
    database->setUserName(parameters.take("user"));
    database->setPassword(parameters.take("password"));
    database->setDatabaseName(parameters.take("dbname"));

    QStringList options;
    for (auto [name, value] : parameters.asKeyValueRange()) {
        // Qt turns every semicolon into a space, in quotes too.
        if (value.contains(';')) {
            return fail(Failure::Kind::Other, Tr::tr("Qt cannot pass on the semicolon in the option %1.").arg(name),
                        Tr::tr("Use a value without one."));
        }
        options.append(name + "='" + value.replace('\\', R"(\\)").replace('\'', R"(\')") + '\'');
    }
    database->setConnectOptions(options.join(' '));

    const Result<bool> opened = openInTime(*database, address, cancellation);
    if (!opened)
        return tl::make_unexpected(opened.error());
    if (*opened)
        return database;
    const QString message = database->lastError().databaseText();
    if (startsReadOnly && message.contains("unsupported startup parameter"))
        return openPostgresDatabase(address, false, cancellation);
    return tl::make_unexpected(postgresOpenFailure(address, message));
}

} // namespace

Opened openPostgres(const Address &address, Connection::Access access, Cancellation &cancellation)
{
    const bool isReadOnly = access == Connection::Access::ReadOnly;
    const Result<QSqlDatabase> database = openPostgresDatabase(address, isReadOnly, cancellation);
    if (!database)
        return tl::make_unexpected(database.error());
    auto connection = std::make_unique<PostgresConnection>(address, *database, cancellation);

    // Qt has changed it, and a migration that casts bytea to text would tell.
    auto prepared = connection->execute("RESET bytea_output");
    if (prepared && isReadOnly) {
        // A pooler refuses or drops the start-up option. A SET would outlast us there, and reach its other clients.
        const QString taken = "SELECT 1 FROM pg_catalog.pg_settings "
                              "WHERE name = 'default_transaction_read_only' AND setting = 'on' AND source = 'client'";
        prepared = connection->select(taken).and_then([&](const ResultSet &found) {
            const QString setting = found.rows.isEmpty() ? "BEGIN READ ONLY; SET LOCAL" : "SET";
            return connection->execute(setting + QString(" lock_timeout = '%1s'").arg(Connection::readerLockSeconds));
        });
    }
    if (!prepared)
        return tl::make_unexpected(connection->explain(prepared.error()));
    return connection;
}

} // namespace migrascope::database::connecting
