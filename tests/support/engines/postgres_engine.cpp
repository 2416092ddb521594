#include "tests/support/engines/postgres_engine.h"

#include "models/database/postgres/postgres_catalog.h"
#include "models/database/postgres/private/programs.h"

#include <QRegularExpression>
#include <QSqlQuery>

#include <csignal>

namespace migrascope::testing {
namespace {

constexpr int socketNumber = 5432;

/// Far quicker than a new database.
constexpr auto emptyingSql = R"(
DO $$ DECLARE found_name text; BEGIN
    FOR found_name IN SELECT nspname FROM pg_namespace WHERE nspname !~ '^pg_' AND nspname <> 'information_schema' LOOP
        EXECUTE format('DROP SCHEMA IF EXISTS %I CASCADE', found_name);
    END LOOP;
    CREATE SCHEMA public;
END $$)";

} // namespace

Outcome PostgresEngine::start()
{
    using namespace database;
    const auto programs =
        postgres::installationFor(0, postgres::Programs::Server, postgres::installations(postgres::Programs::Server));
    auto folder = programs.and_then([](const auto &) { return PrivateFolder::make(PrivateFolder::Owner::Server); });
    if (!folder)
        return tl::make_unexpected(folder.error().text());
    m_folder = std::move(*folder);
    const QString data = m_folder->path() + "/data";
    QStringList arguments{"-D", data, "-k", m_folder->path(), "-p", QString::number(socketNumber)};
    for (const char *setting : {"listen_addresses=", "fsync=off", "synchronous_commit=off", "full_page_writes=off",
                                "client_min_messages=error", "log_min_messages=fatal", "autovacuum_naptime=5",
                                "dynamic_shared_memory_type=mmap"})
        arguments << "-c" << setting;

    QSqlDatabase connection = database();
    connection.setHostName(m_folder->path());
    connection.setPort(socketNumber);
    connection.setUserName("tester");
    connection.setDatabaseName("postgres");
    const Launch initdb{
        .program = programs->program("initdb"),
        .arguments = {"-D", data, "-U", "tester", "-A", "trust", "-E", "UTF8", "--no-locale", "--no-sync"},
        .isUnprivileged = true,
        .stopSignal = SIGKILL};
    const Launch server{.program = programs->program("postgres"),
                        .arguments = arguments,
                        .isUnprivileged = true,
                        .stopSignal = SIGQUIT};
    Cancellation never;
    return runPipeline({initdb}, *m_folder, never)
        .and_then([&] {
            return ServerProcess::start(server, *m_folder, [&] { return m_connection.open().has_value(); }, never);
        })
        .map([&](std::unique_ptr<ServerProcess> started) { m_server = std::move(started); })
        .map_error([](const Failure &failure) { return failure.text(); });
}

Outcome PostgresEngine::reset()
{
    if (!m_server)
        return start();
    return execute("ROLLBACK").and_then([&] { return execute("DISCARD ALL"); }).and_then([&] {
        return execute(emptyingSql);
    });
}

Outcome PostgresEngine::execute(const QString &sql)
{
    Outcome outcome = m_connection.execute(sql);
    // A transaction that the text began would refuse all that follows.
    if (!outcome && !m_connection.execute("ROLLBACK"))
        return tl::make_unexpected("The connection was lost: " + outcome.error());
    return outcome;
}

tl::expected<Schema, QString> PostgresEngine::catalog()
{
    return database::PostgresCatalog().read(database());
}

bool PostgresEngine::dependsOnVersion(const QString &refusal) const
{
    // Since 17 a partition shares its parent's identity column. Before, each table had its own or none.
    static const QRegularExpression ofSharedIdentity(
        "cannot (add identity to a|change identity|drop identity from a) column of "
        "(a partition|only the partitioned table)|being attached contains an identity column");
    return ofSharedIdentity.match(refusal).hasMatch() && majorVersion() >= 17;
}

int PostgresEngine::majorVersion() const
{
    QSqlQuery query("SHOW server_version_num", database());
    return query.next() ? query.value(0).toInt() / 10'000 : 0;
}

} // namespace migrascope::testing
