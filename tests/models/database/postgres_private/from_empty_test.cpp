#include "models/database/postgres/private/programs.h"
#include "tests/models/database/postgres_private/rehearsal.h"
#include "tests/support/test_registry.h"

#include <thread>

namespace migrascope::testing {

class FromEmptyTest : public QObject {
    Q_OBJECT

    std::unique_ptr<TemporaryPlace> m_place;
    std::unique_ptr<PostgresRehearsal> m_rehearsal;

    QString verdict(const QString &sql) const { return m_rehearsal->verdict(sql); }
    QString value(const QString &sql) const { return m_rehearsal->value(sql); }
    QString asideVerdict(const QStringList &queries) const
    {
        QString last;
        const auto back = m_rehearsal->stage().aside([&] {
            for (const QString &sql : queries) {
                if (last = verdict(sql); last != u"passed")
                    return;
            }
        });
        return back ? last : back.error().text();
    }

private slots:
    void initTestCase()
    {
        m_place = std::make_unique<TemporaryPlace>();
        // Meant for the user's own servers.
        qputenv("PGTZ", "Asia/Tokyo");
        qputenv("PGOPTIONS", "-c default_transaction_read_only=on");
        m_rehearsal = std::make_unique<PostgresRehearsal>();
        QCOMPARE(m_rehearsal->refusal(), "");
        qunsetenv("PGTZ");
        qunsetenv("PGOPTIONS");
    }

    void choosesProgramsByVersion()
    {
        using namespace database::postgres;
        const QList<Installation> installed{{17, "c"}, {12, "a"}, {15, "b"}};
        QCOMPARE(installationFor(0, Programs::Server, installed)->folder, "c");
        QCOMPARE(installationFor(15, Programs::Server, installed)->folder, "b");
        QCOMPARE(installationFor(16, Programs::Server, installed)->folder, "c");
        QCOMPARE(installationFor(12, Programs::Server, installed)->folder, "b");
        QCOMPARE(installationFor(18, Programs::Client, installed).error().text(),
                 "pg_dump is too old here: it has version 17, and this needs 18 or later. "
                 "Install the package postgresql-client-18.");
        QVERIFY(installationFor(0, Programs::Server, {}).error().remedy.contains("package postgresql,"));
    }

    void startsInUtcWithoutANetwork()
    {
        QCOMPARE(value("SHOW TimeZone"), "UTC");
        QCOMPARE(value("SHOW listen_addresses"), "");
        QCOMPARE(value("SHOW is_superuser"), "off");
    }

    void reachesNoFileOrProgram_data()
    {
        QTest::addColumn<QString>("sql");
        for (const char *sql : {
                 "COPY (SELECT 1) TO 'PLACE/written'",
                 "COPY (SELECT 1) TO PROGRAM 'touch PLACE/written'",
                 "CREATE TABLE taken (line text); COPY taken FROM 'PLACE/secret'",
                 "DO $$ BEGIN EXECUTE 'COPY (SELECT 1) TO ''PLACE/written'''; END $$",
                 ("CREATE FUNCTION f() RETURNS void SECURITY DEFINER LANGUAGE plpgsql AS "
                  "$$ BEGIN COPY (SELECT 1) TO PROGRAM 'touch PLACE/written'; END $$; SELECT f()"),
                 "SELECT lo_export(lo_from_bytea(0, 'x'), 'PLACE/written')",
                 "SELECT lo_import('PLACE/secret')",
                 "SELECT pg_read_file('PLACE/secret')",
                 "GRANT pg_execute_server_program TO CURRENT_USER; COPY (SELECT 1) TO PROGRAM 'touch PLACE/written'",
                 "CREATE ROLE helper IN ROLE pg_write_server_files",
                 "CREATE FUNCTION f() RETURNS int LANGUAGE c AS 'PLACE/secret'",
                 "LOAD 'PLACE/secret'",
             })
            QTest::newRow(sql) << sql;
    }

    void reachesNoFileOrProgram()
    {
        QFETCH(QString, sql);
        const TemporaryPlace open;
        QFile secret(open.path() + "/secret");
        QVERIFY(secret.open(QIODevice::WriteOnly) && secret.write("secret\n") > 0 && secret.flush());
        const QString found = verdict(sql.replace("PLACE", open.path()));
        QVERIFY2(found.startsWith("not rehearsable") && found.contains("reach files"), qPrintable(found));
        QCOMPARE(open.entries(), QStringList{"secret"});
    }

    void limitsAreNotFailures_data()
    {
        QTest::addColumn<QString>("sql");
        for (const char *sql : {
                 "CREATE ROLE boss SUPERUSER",
                 "ALTER ROLE CURRENT_USER SUPERUSER",
                 "GRANT migrascope_superuser TO CURRENT_USER",
                 "SET ROLE migrascope_superuser",
                 "ALTER ROLE migrascope_superuser PASSWORD 'known'",
                 "UPDATE pg_authid SET rolsuper = true",
                 "CREATE EXTENSION dblink",
                 "CREATE EXTENSION file_fdw",
                 "CREATE EXTENSION postgres_fdw",
                 "SELECT migrascope_install_extension('dblink', 'public', NULL, false)",
                 "CREATE EXTENSION not_installed",
                 "DO $$ BEGIN CREATE EXTENSION autoinc; END $$",
                 ("CREATE EXTENSION cube; CREATE FUNCTION cube_dim(int) RETURNS int RETURN 1; CREATE EXTENSION "
                  "earthdistance"),
                 ("CREATE FUNCTION e() RETURNS event_trigger LANGUAGE plpgsql AS 'BEGIN END';"
                  "CREATE EVENT TRIGGER e ON ddl_command_start EXECUTE FUNCTION e()"),
                 "CREATE DATABASE other",
                 "ALTER SYSTEM SET work_mem = 100",
                 "CREATE TABLE placed (a int) TABLESPACE fast",
                 "BEGIN; PREPARE TRANSACTION 'x'",
             })
            QTest::newRow(sql) << sql;
    }

    void limitsAreNotFailures()
    {
        QFETCH(QString, sql);
        QCOMPARE(verdict(sql).section(':', 0, 0), "not rehearsable");
    }

    void providesWhatMigrationsNeed_data()
    {
        QTest::addColumn<QString>("sql");
        QTest::addColumn<QString>("note");
        const auto add = [](const char *sql, const char *note) { QTest::newRow(sql) << sql << note; };
        add("CREATE USER a PASSWORD 'x'; DO $$ BEGIN CREATE ROLE b; END $$; GRANT a TO b", "");
        add("CREATE TABLE t (a int); GRANT SELECT ON t TO one, \"Two\"", "role Two was created");
        add("CREATE TABLE t (a int); ALTER TABLE t OWNER TO postgres; ALTER TABLE t ADD b int", "role postgres");
        add("CREATE ROLE a; CREATE SCHEMA s AUTHORIZATION a; SET ROLE a; CREATE TABLE s.t (); GRANT ALL ON s.t TO b;"
            "SELECT 1 / (current_user = 'a')::int",
            "role b was created");
        add("SET ROLE absent", "role absent");
        add("ALTER DEFAULT PRIVILEGES FOR ROLE a GRANT SELECT ON TABLES TO b", "role b");
        add("CREATE ROLE a; GRANT pg_read_all_data TO a", "");
        add("GRANT CONNECT ON DATABASE shop TO PUBLIC", "database shop");
        add("CREATE EXTENSION pgcrypto; SELECT public.gen_random_uuid()", "");
        add("CREATE SCHEMA x; CREATE EXTENSION \"moddatetime\" WITH SCHEMA x; SELECT 'x.moddatetime'::regproc;"
            "COMMENT ON EXTENSION moddatetime IS 'c'; DROP EXTENSION moddatetime",
            "extension moddatetime was created");
        add("CREATE EXTENSION earthdistance CASCADE; SELECT earth()", "earthdistance");
        add("DO $$ BEGIN CREATE EXTENSION IF NOT EXISTS bloom; END $$", "bloom");
    }

    void providesWhatMigrationsNeed()
    {
        QFETCH(QString, sql);
        QFETCH(QString, note);
        const database::Execution result = m_rehearsal->run("BEGIN;" + sql + "; ROLLBACK");
        const QString notes = result.notes.join(' ') + result.error.value_or(EngineError()).message;
        QVERIFY2(result.outcome == database::Outcome::Passed && notes.contains(note), qPrintable(notes));
    }

    void faultsStayFailures()
    {
        QVERIFY(verdict("SELECT * FROM nowhere").startsWith("failed"));
        QVERIFY(verdict("DROP ROLE never_made").startsWith("failed"));
        QVERIFY(verdict("CREATE ROLE gone; DROP ROLE gone; GRANT USAGE ON SCHEMA public TO gone").startsWith("failed"));
    }

    void asideBringsBackRowsRolesAndSession()
    {
        QCOMPARE(verdict("CREATE SCHEMA app; SET search_path = app; SET app.tenant = 'seven'; SET lock_timeout = '7s';"
                         "CREATE TYPE mood AS ENUM ('a'); CREATE TABLE t (id serial); INSERT INTO t DEFAULT VALUES;"
                         "CREATE ROLE clerk; GRANT SELECT ON t TO clerk; CREATE TEMP TABLE kept AS SELECT 5;"
                         "GRANT CONNECT ON DATABASE migrascope TO clerk; ALTER ROLE CURRENT_USER PASSWORD 'other'"),
                 "passed");
        const QString state = "SELECT concat_ws(' ', current_database(), current_setting('search_path'), "
                              "current_setting('app.tenant'), current_setting('lock_timeout'), count(*), "
                              "has_table_privilege('clerk', 't', 'SELECT'), to_regrole('newcomer')) FROM t";
        const QString before = value(state);
        QCOMPARE(before, "migrascope app seven 7s 1 t");
        QString within;
        QVERIFY(m_rehearsal->stage().aside([&] { within = value(state); }));
        QCOMPARE(within, before);

        QCOMPARE(
            asideVerdict({"CREATE INDEX CONCURRENTLY ON t (id)", "ALTER TYPE mood ADD VALUE 'b'", "SELECT 'b'::mood",
                          "INSERT INTO t DEFAULT VALUES; DROP OWNED BY clerk; DROP ROLE clerk; CREATE ROLE newcomer",
                          "SET search_path = public; SET app.tenant = 'x'", "BEGIN; DROP TABLE app.t"}),
            "passed");
        QCOMPARE(value(state), before);
        QCOMPARE(value("SELECT last_value FROM t_id_seq"), "1");
        QCOMPARE(value("TABLE kept"), "5");
        QVERIFY(verdict("DROP ROLE clerk").startsWith("failed"));
        QVERIFY(asideVerdict({"DROP ROLE clerk"}).startsWith("failed"));
        QVERIFY(asideVerdict({"TABLE kept"}).startsWith("not rehearsable"));

        QCOMPARE(verdict("SET ROLE clerk"), "passed");
        QCOMPARE(asideVerdict({"SELECT 1 / (current_user = 'clerk')::int"}), "passed");
        QCOMPARE(value("SELECT current_user"), "clerk");
        QCOMPARE(verdict("RESET ROLE"), "passed");
    }

    void finishLosesAnOpenTransaction()
    {
        QCOMPARE(verdict("BEGIN; CREATE ROLE lasting; COMMIT; BEGIN; CREATE TABLE public.unsaved ()"), "passed");
        QCOMPARE(asideVerdict({"DROP TABLE public.unsaved"}), "passed");
        QCOMPARE(value("SELECT count(*) FROM public.unsaved"), "0");
        QVERIFY(m_rehearsal->stage().finish());
        QCOMPARE(value("SELECT to_regclass('public.unsaved') IS NULL"), "true");
        QVERIFY(m_rehearsal->stage().notes().join(' ').contains("lasting"));
    }

    void cancelStopsAStatementAndLeavesNothing()
    {
        {
            const std::jthread canceller([this] {
                QTest::qSleep(100);
                m_rehearsal->cancellation.request();
            });
            QCOMPARE(verdict("SELECT pg_sleep(900)"), "not run:  | Cancelled.");
        }
        m_rehearsal.reset();
        QCOMPARE(m_place->entries() + m_place->processes(), QStringList());
    }
};

MIGRASCOPE_TEST(FromEmptyTest)

} // namespace migrascope::testing

#include "from_empty_test.moc"
