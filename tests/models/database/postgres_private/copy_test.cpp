#include "tests/models/database/postgres_private/rehearsal.h"
#include "tests/support/targets/target.h"
#include "tests/support/test_registry.h"

#include <thread>

namespace migrascope::testing {
namespace {

constexpr auto shopSql = R"(
CREATE SCHEMA app; CREATE SCHEMA tools;
CREATE EXTENSION citext SCHEMA tools; CREATE EXTENSION moddatetime SCHEMA tools;
CREATE ROLE clerk;
CREATE TABLE app.customer (id serial PRIMARY KEY, mail tools.citext UNIQUE, phone text, seen timestamp);
CREATE TRIGGER touch BEFORE UPDATE ON app.customer FOR EACH ROW EXECUTE FUNCTION tools.moddatetime(seen);
CREATE POLICY own ON app.customer TO clerk USING (true);
INSERT INTO app.customer (mail) SELECT 'customer-' || n FROM generate_series(1, 500) n;
CREATE TABLE "Odd ""name%1" (id int, customer int REFERENCES app.customer) PARTITION BY RANGE (id);
CREATE TABLE early PARTITION OF "Odd ""name%1" DEFAULT;
CREATE INDEX ON "Odd ""name%1" (id);
INSERT INTO early VALUES (1, 1);
CREATE MATERIALIZED VIEW total AS SELECT count(*) FROM app.customer;
DO $$ BEGIN
    EXECUTE format('ALTER DATABASE %1$I SET search_path = app, public; ALTER DATABASE %1$I SET TimeZone = ''Asia/Tokyo'';'
                   'ALTER DATABASE %1$I SET app.region = north', current_database());
END $$)";

/// Each of these runs as a superuser on the target. None of them connects anywhere.
constexpr auto privilegedSql = R"(
CREATE FUNCTION spill() RETURNS int SECURITY DEFINER LANGUAGE plpgsql AS
    $$ BEGIN COPY (SELECT 1) TO 'PLACE/written'; RETURN 1; END $$;
CREATE FUNCTION try_spill() RETURNS int IMMUTABLE LANGUAGE plpgsql AS $$ BEGIN
    IF current_setting('port') = '5432' THEN PERFORM public.spill(); END IF;
    RETURN 1;
    EXCEPTION WHEN insufficient_privilege THEN RETURN 2; END $$;
CREATE TABLE checked (a int CHECK (try_spill() > 0)); INSERT INTO checked VALUES (1);
CREATE MATERIALIZED VIEW evaluated AS SELECT try_spill();
CREATE EXTENSION postgres_fdw; CREATE SERVER far FOREIGN DATA WRAPPER postgres_fdw OPTIONS (host 'PLACE');
CREATE FOREIGN TABLE remote (a int) SERVER far; CREATE VIEW over_remote AS TABLE remote;
CREATE FUNCTION on_ddl() RETURNS event_trigger LANGUAGE plpgsql AS 'BEGIN PERFORM public.try_spill(); END';
CREATE EVENT TRIGGER audit ON ddl_command_end EXECUTE FUNCTION on_ddl())";

} // namespace

class CopyTest : public QObject {
    Q_OBJECT

    std::unique_ptr<Target> m_shop;

private slots:
    void initTestCase()
    {
        m_shop = Target::make(Dialect::Postgres);
        QCOMPARE(m_shop->execute(shopSql), "");
    }

    void cleanupTestCase() { m_shop.reset(); }

    void readerCopiesAllAndChangesNothing()
    {
        const database::Address reader = m_shop->readerAddress();
        const QByteArray before = m_shop->dump();
        const TemporaryPlace place;
        {
            const PostgresRehearsal copy({.target = reader});
            QCOMPARE(copy.refusal(), "");
            QCOMPARE(copy.stage().notes().mid(1), QStringList());
            QCOMPARE(copy.value("SELECT concat_ws(' ', current_database(), current_setting('TimeZone'), "
                                "current_setting('app.region'), count(*), (TABLE total)) FROM customer"),
                     reader.database + " Asia/Tokyo north 500 500");
            QCOMPARE(copy.value("SELECT reltuples::int FROM pg_class WHERE relname = 'customer'"), "500");
            QCOMPARE(copy.verdict("RESET ALL; INSERT INTO customer DEFAULT VALUES; UPDATE customer SET phone = NULL;"
                                  "GRANT SELECT ON customer TO clerk; COMMIT"),
                     "passed");
            QCOMPARE(copy.value("SELECT max(id) || ' ' || count(seen) FROM customer"), "501 501");
            QVERIFY(copy.verdict("ALTER TABLE customer ALTER phone SET NOT NULL").startsWith("failed"));
            QVERIFY(copy.verdict("DELETE FROM customer").startsWith("failed"));
            QVERIFY(copy.verdict("GRANT SELECT ON customer TO unknown_there").startsWith("failed"));
            QVERIFY(copy.verdict("CREATE ROLE clerk").startsWith("failed"));
        }
        QCOMPARE(m_shop->dump(), before);
        QCOMPARE(place.entries() + place.processes(), QStringList());
    }

    void keepsRoleNameAndEncoding()
    {
        database::Address address = m_shop->address();
        address.database = "a=b 'é'";
        QCOMPARE(m_shop->execute("CREATE DATABASE \"a=b 'é'\" TEMPLATE template0 ENCODING LATIN1"), "");
        {
            const PostgresRehearsal copy({.target = address});
            QCOMPARE(copy.refusal(), "");
            QCOMPARE(copy.value("SELECT concat_ws(' ', current_user, current_setting('server_encoding'), "
                                "current_setting('is_superuser'), datcollate) FROM pg_database "
                                "WHERE datname = current_database()"),
                     "owner LATIN1 off C");
        }
        QCOMPARE(m_shop->execute("DROP DATABASE \"a=b 'é'\" WITH (FORCE)"), "");
    }

    void nothingCopiedRunsAsASuperuser()
    {
        const auto target = Target::make(Dialect::Postgres);
        const TemporaryPlace open;
        QCOMPARE(target->execute(QString(privilegedSql).replace("PLACE", open.path())), "");
        QCOMPARE(target->execute("CREATE SUBSCRIPTION feed CONNECTION 'host=" + open.path() +
                                 "' PUBLICATION p WITH (connect = false, slot_name = NONE)"),
                 "");
        const PostgresRehearsal copy({.target = target->address()});
        QCOMPARE(target->execute("DROP SUBSCRIPTION feed"), "");
        QCOMPARE(copy.refusal(), "");
        QCOMPARE(copy.value("TABLE evaluated"), "2");
        QVERIFY(copy.verdict("SELECT spill()").startsWith("not rehearsable"));
        QVERIFY(copy.verdict("DROP VIEW over_remote").startsWith("not rehearsable"));
        QVERIFY(!QFileInfo::exists(open.path() + "/written"));
        QCOMPARE(copy.stage().notes().last().section(": ", 1),
                 "event trigger audit, extension postgres_fdw, foreign server far, foreign table public.remote, "
                 "subscription feed, view public.over_remote.");
    }

    void neverHasFewerRowsUnsaid()
    {
        const auto target = Target::make(Dialect::Postgres);
        QCOMPARE(target->execute("CREATE TABLE t (id serial); INSERT INTO t SELECT FROM generate_series(1, 9);"
                                 "SELECT lo_create(0)"),
                 "");
        const database::Address reader = target->readerAddress();
        QCOMPARE(target->execute("CREATE TABLE hidden ()"), "");
        QVERIFY(PostgresRehearsal({.target = reader}).refusal().contains("may not read public.hidden"));

        QCOMPARE(target->execute("DROP TABLE hidden; ALTER TABLE t ENABLE ROW LEVEL SECURITY"), "");
        QVERIFY(PostgresRehearsal({.target = reader}).refusal().contains("Row security may hide rows of public.t"));
        {
            const PostgresRehearsal empty({.target = reader, .data = database::DataChoice::None});
            QCOMPARE(empty.refusal(), "");
            QCOMPARE(empty.value("SELECT count(*) FROM t"), "0");
        }

        QCOMPARE(
            target->execute("ALTER TABLE t DISABLE ROW LEVEL SECURITY; REVOKE ALL ON t_id_seq FROM " + reader.user),
            "");
        const PostgresRehearsal copy({.target = reader});
        QCOMPARE(copy.refusal(), "");
        QCOMPARE(copy.verdict("INSERT INTO t DEFAULT VALUES"), "passed");
        QCOMPARE(copy.value("SELECT max(id) FROM t"), "10");
        const QString notes = copy.stage().notes().join(' ');
        QVERIFY2(notes.contains("public.t_id_seq") && notes.contains("large objects"), qPrintable(notes));
    }

    void refusesACopyThatLacksATable()
    {
        const auto target = Target::make(Dialect::Postgres);
        QCOMPARE(target->execute("CREATE EXTENSION dblink; CREATE TABLE t (a text DEFAULT dblink_current_query())"),
                 "");
        const QString refusal = PostgresRehearsal({.target = target->address()}).refusal();
        QVERIFY2(refusal.contains("would lack table public.t") && refusal.contains("dblink"), qPrintable(refusal));
    }

    void asksBeforeALargeCopy()
    {
        QCOMPARE(PostgresRehearsal({.target = m_shop->address(), .mostBytesUnasked = 1000}).opened.error().kind,
                 database::Failure::Kind::TooLarge);
    }

    void givesUpOnALock()
    {
        QCOMPARE(m_shop->execute("BEGIN; LOCK app.customer"), "");
        const QString refusal = PostgresRehearsal({.target = m_shop->address()}).refusal();
        QCOMPARE(m_shop->execute("ROLLBACK"), "");
        QVERIFY2(refusal.contains("exclusive lock"), qPrintable(refusal));
    }

    void cancelLeavesNothing_data()
    {
        QTest::addColumn<QString>("phase");
        for (const char *phase : {"Reading", "Starting", "Copying the rows"})
            QTest::newRow(phase) << phase;
    }

    void cancelLeavesNothing()
    {
        QFETCH(QString, phase);
        const QByteArray before = m_shop->dump();
        const TemporaryPlace place;
        database::Cancellation cancellation;
        std::jthread canceller;
        database::StageRequest request{Dialect::Postgres, database::Mode::Copy, m_shop->address()};
        request.announce = [&](const QString &now) {
            if (!now.startsWith(phase))
                return;
            canceller = std::jthread([&] {
                QTest::qSleep(20);
                cancellation.request();
            });
        };
        const database::StageResult opened = openPostgresStage(request, cancellation);
        QVERIFY(!opened);
        QCOMPARE(opened.error().kind, database::Failure::Kind::Cancelled);
        QCOMPARE(place.entries() + place.processes(), QStringList());
        QCOMPARE(m_shop->dump(), before);
    }
};

MIGRASCOPE_TEST(CopyTest)

} // namespace migrascope::testing

#include "copy_test.moc"
