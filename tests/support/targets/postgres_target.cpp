#include "tests/support/targets/servers.h"

#include <QDir>
#include <QFileInfo>

#include <libpq-fe.h>

#include <algorithm>
#include <csignal>

namespace migrascope::testing {
namespace {

using PostgresLink = std::unique_ptr<PGconn, decltype(&PQfinish)>;
using PostgresAnswer = std::unique_ptr<PGresult, decltype(&PQclear)>;

constexpr int postgresSocketNumber = 54329;

/// What pg_dump leaves out, since it belongs to the whole server.
constexpr auto postgresGlobalsSql = R"(
SELECT string_agg(line, E'\n' ORDER BY line) FROM (
    SELECT r::text FROM pg_authid r
    UNION ALL SELECT m::text FROM pg_auth_members m
    UNION ALL SELECT s::text FROM pg_db_role_setting s
    UNION ALL SELECT concat('database ', datname, ' ', datdba, ' ', datacl) FROM pg_database
    UNION ALL SELECT 'tablespace ' || spcname FROM pg_tablespace
    UNION ALL SELECT 'prepared ' || gid FROM pg_prepared_xacts
    UNION ALL SELECT 'slot ' || slot_name FROM pg_replication_slots
    UNION ALL SELECT concat('setting ', name, ' ', setting) FROM pg_file_settings) lines (line))";

constexpr auto postgresReaderRightsSql = R"(
DO $$ DECLARE found_name text; BEGIN
    FOR found_name IN SELECT nspname FROM pg_namespace WHERE nspname !~ '^pg_' AND nspname <> 'information_schema' LOOP
        EXECUTE format('GRANT USAGE ON SCHEMA %I TO READER', found_name);
        EXECUTE format('GRANT SELECT ON ALL TABLES IN SCHEMA %I TO READER', found_name);
        EXECUTE format('GRANT SELECT ON ALL SEQUENCES IN SCHEMA %I TO READER', found_name);
    END LOOP;
END $$)";

QDir postgresPrograms()
{
    const QDir versions("/usr/lib/postgresql");
    QStringList folders = versions.entryList(QDir::Dirs | QDir::NoDotAndDotDot);
    std::ranges::sort(folders, std::greater(), [](const QString &name) { return name.toDouble(); });
    for (QString &folder : folders)
        folder = versions.filePath(folder + "/bin");
    const QString initdb = orFatal(database::findProgram({"initdb"}, folders, "postgresql"));
    return QFileInfo(QFileInfo(initdb).canonicalFilePath()).dir();
}

struct PostgresTargetServer : TargetServer {
    PostgresTargetServer()
    {
        const QString data = folder->path() + "/data";
        const QString passwordFile = folder->path() + "/password";
        writeOrFatal(passwordFile, ownerPassword);
        orFatal(database::runPipeline({{.program = programs.filePath("initdb"),
                                        .arguments = {"-D", data, "-U", "owner", "-A", "scram-sha-256", "--pwfile",
                                                      passwordFile, "-E", "UTF8", "--no-locale", "--no-sync"},
                                        .isUnprivileged = true}},
                                      *folder, never));
        QStringList arguments{"-D", data, "-k", folder->path(), "-p", QString::number(postgresSocketNumber)};
        for (const char *setting : {"listen_addresses=", "fsync=off", "synchronous_commit=off", "full_page_writes=off",
                                    "autovacuum=off", "max_prepared_transactions=4"})
            arguments << "-c" << setting;
        process = orFatal(database::ServerProcess::start(
            {programs.filePath("postgres"), arguments, {}, true, SIGQUIT}, *folder,
            [this] { return PQstatus(connect("postgres").get()) == CONNECTION_OK; }, never));
    }

    PostgresLink connect(const QString &name) const
    {
        const QString settings = QString("host='%1' port=%2 user=owner password='%3' dbname=%4 client_encoding=UTF8")
                                     .arg(folder->path(), QString::number(postgresSocketNumber), ownerPassword, name);
        PostgresLink link(PQconnectdb(settings.toUtf8().constData()), PQfinish);
        PQsetNoticeProcessor(link.get(), [](void *, const char *) {}, nullptr);
        return link;
    }

    QDir programs = postgresPrograms();
};

QString postgresRefusal(const PostgresLink &link, const QString &sql)
{
    const PostgresAnswer answer(PQexec(link.get(), sql.toUtf8().constData()), PQclear);
    return PQresultStatus(answer.get()) == PGRES_FATAL_ERROR ? QString::fromUtf8(PQerrorMessage(link.get())).trimmed()
                                                             : QString();
}

/// It keeps one connection, so a transaction that a test begins holds its locks until the test ends it.
class PostgresTarget : public Target {
public:
    explicit PostgresTarget(std::shared_ptr<PostgresTargetServer> server)
        : m_server(std::move(server)), m_name(QString("shop_%1").arg(++m_server->databasesMade))
    {
        if (const QString refusal = postgresRefusal(m_server->connect("postgres"), "CREATE DATABASE " + m_name);
            !refusal.isEmpty())
            qFatal("No test target: %s", qPrintable(refusal));
    }

    ~PostgresTarget() override
    {
        m_link.reset();
        const PostgresLink link = m_server->connect("postgres");
        postgresRefusal(link, QString("DROP DATABASE %1 WITH (FORCE)").arg(m_name));
        postgresRefusal(link, "DROP ROLE IF EXISTS " + reader());
    }

    database::Address address() const override
    {
        return {Dialect::Postgres, m_server->folder->path(), postgresSocketNumber, "owner", ownerPassword, m_name};
    }

    database::Address readerAddress() override
    {
        if (!std::exchange(m_hasReader, true))
            execute(QString("CREATE ROLE %1 LOGIN PASSWORD '%2'").arg(reader(), readerPassword));
        if (const QString refusal = execute(QString(postgresReaderRightsSql).replace("READER", reader()));
            !refusal.isEmpty())
            qFatal("No reader: %s", qPrintable(refusal));
        database::Address reading = address();
        reading.user = reader();
        reading.password = readerPassword;
        return reading;
    }

    QString execute(const QString &sql) override
    {
        QString refusal = postgresRefusal(link(), sql);
        if (PQtransactionStatus(m_link.get()) == PQTRANS_INERROR)
            postgresRefusal(m_link, "ROLLBACK");
        return refusal;
    }

    QString value(const QString &sql) override
    {
        const PostgresAnswer answer(PQexec(link().get(), sql.toUtf8().constData()), PQclear);
        return QString::fromUtf8(PQntuples(answer.get()) > 0 ? PQgetvalue(answer.get(), 0, 0)
                                                             : PQerrorMessage(m_link.get()));
    }

    QByteArray dump() override
    {
        QByteArrayList lines = outputOf({.program = m_server->programs.filePath("pg_dump"),
                                         .arguments = {"--create", "-h", m_server->folder->path(), "-p",
                                                       QString::number(postgresSocketNumber), "-U", "owner", m_name},
                                         .environment = {{"PGPASSWORD", ownerPassword}}})
                                   .split('\n');
        // These carry a key that is new each time.
        lines.removeIf(
            [](const QByteArray &line) { return line.startsWith("\\restrict ") || line.startsWith("\\unrestrict "); });
        return lines.join('\n') + value(postgresGlobalsSql).toUtf8();
    }

private:
    QString reader() const { return m_name + "_reader"; }

    /// A test may have ended every connection to the database.
    const PostgresLink &link()
    {
        if (m_link)
            PQclear(PQexec(m_link.get(), ""));
        if (PQstatus(m_link.get()) != CONNECTION_OK)
            m_link = m_server->connect(m_name);
        return m_link;
    }

    std::shared_ptr<PostgresTargetServer> m_server;
    QString m_name;
    PostgresLink m_link{nullptr, PQfinish};
    bool m_hasReader = false;
};

} // namespace

std::unique_ptr<Target> makePostgresTarget()
{
    return std::make_unique<PostgresTarget>(sharedServer<PostgresTargetServer>());
}

} // namespace migrascope::testing
