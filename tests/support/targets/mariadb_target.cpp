#include "tests/support/targets/servers.h"

#include <mysql.h>

namespace migrascope::testing {
namespace {

using MariaDbLink = std::unique_ptr<MYSQL, decltype(&mysql_close)>;

/// What mariadb-dump leaves out, since it belongs to the whole server.
constexpr auto mariaDbGlobalsSql = R"(
SELECT GROUP_CONCAT(line ORDER BY line SEPARATOR '\n') FROM (
    SELECT CONCAT_WS(' ', 'user', User, Host, Priv) AS line FROM mysql.global_priv
    UNION ALL SELECT CONCAT_WS(' ', 'grant', User, Host, Db) FROM mysql.db
    UNION ALL SELECT CONCAT_WS(' ', 'grant', User, Host, Db, Table_name) FROM mysql.tables_priv
    UNION ALL SELECT CONCAT_WS(' ', 'grant', User, Host, Db, Routine_name) FROM mysql.procs_priv
    UNION ALL SELECT CONCAT('database ', CONVERT(schema_name USING binary)) FROM information_schema.schemata) facts)";

QString mariaDbProgram(const QString &name)
{
    return orFatal(database::findProgram({name}, {"/usr/sbin", "/usr/libexec"}, "mariadb-server"));
}

struct MariaDbTargetServer : TargetServer {
    MariaDbTargetServer()
    {
        const QStringList common{"--no-defaults",
                                 "--datadir=" + folder->path() + "/data",
                                 "--tmpdir=" + folder->path(),
                                 "--innodb-log-file-size=8M",
                                 "--innodb-flush-method=nosync",
                                 "--innodb-doublewrite=0",
                                 "--innodb-flush-log-at-trx-commit=0",
                                 "--debug-no-sync",
                                 "--skip-name-resolve"};
        orFatal(database::runPipeline({{.program = mariaDbProgram("mariadb-install-db"),
                                        .arguments = common + QStringList{"--skip-test-db"},
                                        .environment = {{"PATH", "/usr/bin:/bin"}},
                                        .isUnprivileged = true}},
                                      *folder, never));
        const QString accounts = folder->path() + "/accounts.sql";
        writeOrFatal(accounts, QString("GRANT ALL ON *.* TO owner@localhost IDENTIFIED BY '%1' WITH GRANT OPTION;\n")
                                   .arg(ownerPassword)
                                   .toUtf8());
        process = orFatal(database::ServerProcess::start(
            {.program = mariaDbProgram("mariadbd"),
             .arguments = common + QStringList{"--skip-networking", "--socket=" + socket(), "--init-file=" + accounts,
                                               "--character-set-server=utf8mb4"},
             .isUnprivileged = true},
            *folder, [this] { return mysql_errno(connect({}).get()) == 0; }, never));
    }

    QString socket() const { return folder->path() + "/socket"; }

    MariaDbLink connect(const QString &name) const
    {
        MariaDbLink link(mysql_init(nullptr), mysql_close);
        mysql_options(link.get(), MYSQL_SET_CHARSET_NAME, "utf8mb4");
        mysql_real_connect(link.get(), "localhost", "owner", ownerPassword, name.toUtf8().constData(), 0,
                           socket().toUtf8().constData(), CLIENT_MULTI_STATEMENTS);
        return link;
    }
};

QString mariaDbRefusal(const MariaDbLink &link, const QString &sql)
{
    for (int status = mysql_query(link.get(), sql.toUtf8().constData()); status == 0;
         status = mysql_next_result(link.get()))
        mysql_free_result(mysql_store_result(link.get()));
    return QString::fromUtf8(mysql_error(link.get()));
}

/// It keeps one connection, so a transaction that a test begins holds its locks until the test ends it.
class MariaDbTarget : public Target {
public:
    explicit MariaDbTarget(std::shared_ptr<MariaDbTargetServer> server)
        : m_server(std::move(server)), m_name(QString("shop_%1").arg(++m_server->databasesMade))
    {
        if (const QString refusal = mariaDbRefusal(m_server->connect({}), "CREATE DATABASE " + m_name);
            !refusal.isEmpty())
            qFatal("No test target: %s", qPrintable(refusal));
    }

    ~MariaDbTarget() override
    {
        m_link.reset();
        mariaDbRefusal(m_server->connect({}),
                       QString("SET lock_wait_timeout = 5; DROP USER IF EXISTS %1@localhost; DROP DATABASE %2")
                           .arg(reader(), m_name));
    }

    database::Address address() const override
    {
        return {Dialect::MySql, m_server->socket(), 0, "owner", ownerPassword, m_name};
    }

    database::Address readerAddress() override
    {
        if (const QString refusal = execute(QString("GRANT SELECT ON %1.* TO %2@localhost IDENTIFIED BY '%3'")
                                                .arg(m_name, reader(), readerPassword));
            !refusal.isEmpty())
            qFatal("No reader: %s", qPrintable(refusal));
        database::Address reading = address();
        reading.user = reader();
        reading.password = readerPassword;
        return reading;
    }

    QString execute(const QString &sql) override { return mariaDbRefusal(link(), sql); }

    QString value(const QString &sql) override
    {
        if (mysql_query(link().get(), sql.toUtf8().constData()) != 0)
            return QString::fromUtf8(mysql_error(m_link.get()));
        const std::unique_ptr<MYSQL_RES, decltype(&mysql_free_result)> rows(mysql_store_result(m_link.get()),
                                                                            mysql_free_result);
        const auto *row = rows ? mysql_fetch_row(rows.get()) : nullptr;
        return row ? QString::fromUtf8(row[0]) : QString();
    }

    QByteArray dump() override
    {
        return outputOf({.program = mariaDbProgram("mariadb-dump"),
                         .arguments = {"--no-defaults", "--socket=" + m_server->socket(), "--user=owner", "--routines",
                                       "--events", "--skip-lock-tables", "--skip-dump-date", "--databases", m_name},
                         .environment = {{"MYSQL_PWD", ownerPassword}}}) +
               value(mariaDbGlobalsSql).toUtf8();
    }

private:
    QString reader() const { return m_name + "_reader"; }

    /// A test may have ended every connection to the database.
    const MariaDbLink &link()
    {
        if (!m_link || mysql_ping(m_link.get()) != 0)
            m_link = m_server->connect(m_name);
        return m_link;
    }

    std::shared_ptr<MariaDbTargetServer> m_server;
    QString m_name;
    MariaDbLink m_link{nullptr, mysql_close};
};

} // namespace

std::unique_ptr<Target> makeMariaDbTarget()
{
    return std::make_unique<MariaDbTarget>(sharedServer<MariaDbTargetServer>());
}

} // namespace migrascope::testing
