#include "tests/models/database/postgres_private/rehearsal.h"
#include "tests/support/targets/target.h"
#include "tests/support/test_registry.h"

#include <csignal>

namespace migrascope::testing {

class ScratchServerTest : public QObject {
    Q_OBJECT

    std::unique_ptr<Target> m_server;
    database::Address m_manager;

private slots:
    void initTestCase()
    {
        if (!Victim::orders().isEmpty()) {
            const PostgresRehearsal rehearsal({.scratchServer = database::Address::parse(Victim::orders()).value()});
            Victim::awaitDeath(rehearsal.opened ? rehearsal.value("SELECT current_database()") : rehearsal.refusal());
        }
        m_server = Target::make(Dialect::Postgres);
        QCOMPARE(m_server->execute("CREATE ROLE manager LOGIN CREATEDB CREATEROLE PASSWORD 'managing';"
                                   "CREATE TABLE t AS SELECT generate_series(1, 30) AS a"),
                 "");
        m_manager = m_server->address();
        m_manager.user = "manager";
        m_manager.password = "managing";
    }

    void cleanupTestCase() { m_server.reset(); }

    void serverStaysAsItWas_data()
    {
        QTest::addColumn<bool>("isSuperuser");
        QTest::newRow("superuser") << true;
        QTest::newRow("CREATEDB and CREATEROLE") << false;
    }

    void serverStaysAsItWas()
    {
        QFETCH(bool, isSuperuser);
        const QByteArray before = m_server->dump();
        const TemporaryPlace open;
        {
            PostgresRehearsal rehearsal(
                {.target = m_server->address(), .scratchServer = isSuperuser ? m_server->address() : m_manager});
            QCOMPARE(rehearsal.refusal(), "");
            const QString other = m_manager.database;
            const QStringList escapes{"CREATE ROLE extra",
                                      "ALTER ROLE manager PASSWORD 'known'",
                                      "DROP ROLE manager",
                                      "SET ROLE manager",
                                      "GRANT SELECT ON t TO absent",
                                      "CREATE DATABASE extra",
                                      "DROP DATABASE " + other,
                                      "ALTER DATABASE " + other + " SET work_mem = 100",
                                      "REVOKE ALL ON DATABASE " + other + " FROM PUBLIC",
                                      "BEGIN; PREPARE TRANSACTION 'kept'",
                                      "CREATE EXTENSION dblink",
                                      "COPY t TO '" + open.path() + "/written'"};
            QStringList verdicts;
            const auto back = rehearsal.stage().aside([&] {
                for (const QString &sql : escapes)
                    verdicts << rehearsal.verdict(sql);
                verdicts << rehearsal.verdict("DELETE FROM t");
            });
            QVERIFY2(back, back ? "" : qPrintable(back.error().text()));
            QCOMPARE(verdicts.takeLast(), "passed");
            QCOMPARE(verdicts.filter("not rehearsable: "), verdicts);
            QCOMPARE(rehearsal.value("SELECT count(*) FROM t"), "30");
            QCOMPARE(rehearsal.verdict("ALTER ROLE CURRENT_USER PASSWORD 'other'; DO $$ BEGIN EXECUTE "
                                       "format('ALTER DATABASE %I IS_TEMPLATE true', current_database()); END $$"),
                     "passed");
            QVERIFY(rehearsal.stage().finish());
            rehearsal.cancellation.request();
        }
        QCOMPARE(m_server->dump(), before);
        QCOMPARE(open.entries(), QStringList());
    }

    void nextRunSweepsAKilledOneAndSparesALiveOne()
    {
        const QByteArray before = m_server->dump();
        Victim victim("scratch_server", Target::urlOf(m_manager));
        QVERIFY2(victim.report().startsWith("migrascope_"), qPrintable(victim.report()));
        QCOMPARE(PostgresRehearsal({.scratchServer = m_manager}).refusal(), "");
        QVERIFY(m_server->dump().contains("database " + victim.report().toUtf8()));

        victim.killGroup(SIGKILL);
        QTRY_COMPARE(m_server->value("SELECT count(*) FROM pg_stat_activity WHERE usename = 'manager'"), "0");
        QCOMPARE(PostgresRehearsal({.scratchServer = m_manager}).refusal(), "");
        QCOMPARE(m_server->dump(), before);
    }

    void refusesWhereItCannotContainMigrations()
    {
        QVERIFY(PostgresRehearsal({.scratchServer = m_server->readerAddress()}).refusal().contains("CREATEROLE"));
        if (m_server->value("SHOW server_version_num").toInt() < 150'000)
            return;
        QCOMPARE(m_server->execute("GRANT ALTER SYSTEM ON PARAMETER work_mem TO PUBLIC"), "");
        const QByteArray before = m_server->dump();
        QVERIFY(PostgresRehearsal({.scratchServer = m_manager}).refusal().contains("ALTER SYSTEM SET work_mem"));
        QCOMPARE(m_server->dump(), before);
    }
};

MIGRASCOPE_TEST(ScratchServerTest)

} // namespace migrascope::testing

#include "scratch_server_test.moc"
