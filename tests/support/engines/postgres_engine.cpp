#include "tests/support/engines/postgres_engine.h"

#include "models/database/postgres/postgres_catalog.h"

#include <QRegularExpression>
#include <QSqlQuery>
#include <QStandardPaths>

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

QString findInitdb()
{
    const QDir versions("/usr/lib/postgresql");
    QStringList names = versions.entryList(QDir::Dirs | QDir::NoDotAndDotDot);
    std::ranges::sort(names, std::greater(), [](const QString &name) { return name.toDouble(); });
    for (const QString &name : std::as_const(names)) {
        if (QString found = QStandardPaths::findExecutable("initdb", {versions.filePath(name + "/bin")});
            !found.isEmpty())
            return found;
    }
    return QFileInfo(QStandardPaths::findExecutable("initdb")).canonicalFilePath();
}

} // namespace

PostgresEngine::PostgresEngine() : m_server(SIGQUIT) {}

Outcome PostgresEngine::start()
{
    const QString initdb = findInitdb();
    if (initdb.isEmpty())
        return tl::make_unexpected(QString("These tests need the PostgreSQL server, and initdb was not found"));
    const QString data = m_server.folder() + "/data";
    QStringList arguments{"-D", data, "-k", m_server.folder(), "-p", QString::number(socketNumber)};
    for (const char *setting : {"listen_addresses=", "fsync=off", "synchronous_commit=off", "full_page_writes=off",
                                "client_min_messages=error", "log_min_messages=fatal", "autovacuum_naptime=5"})
        arguments << "-c" << setting;

    QSqlDatabase connection = database();
    connection.setHostName(m_server.folder());
    connection.setPort(socketNumber);
    connection.setUserName("tester");
    connection.setDatabaseName("postgres");
    return m_server
        .prepare(initdb, {"-D", data, "-U", "tester", "-A", "trust", "-E", "UTF8", "--no-locale", "--no-sync"})
        .and_then([&] {
            const QString server = QFileInfo(initdb).dir().filePath("postgres");
            return m_server.start(server, arguments, [&] { return m_connection.open(); });
        });
}

Outcome PostgresEngine::reset()
{
    if (!m_server.isRunning())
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
