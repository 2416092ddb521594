#include "tests/support/engines/replayer.h"
#include "tests/support/printing.h"
#include "tests/support/test_registry.h"

using namespace migrascope;
using namespace migrascope::testing;

class PostgresUncertaintyTest : public QObject {
    Q_OBJECT

private slots:
    void init()
    {
        m_replayer = Replayer(Dialect::Postgres);
        QCOMPARE(rules("CREATE TABLE t (a int); CREATE TABLE u (a int); CREATE TABLE settings (name text)"), "");
    }

    void doubtIsNarrow_data()
    {
        QTest::addColumn<QString>("code");
        QTest::addColumn<QString>("doubted");
        const QString guard = "IF EXISTS (SELECT FROM settings) THEN ";
        QTest::newRow("branch") << guard + "ALTER TABLE t ADD b int; END IF;" << "t";
        QTest::newRow("new table") << guard + "CREATE TABLE made (); END IF;" << "made";
        QTest::newRow("early return") << guard + "RETURN; END IF; DROP TABLE u;" << "u";
        QTest::newRow("return in a loop")
            << "FOR i IN 1..2 LOOP " + guard + "RETURN; END IF; END LOOP; DROP TABLE u;" << "u";
        QTest::newRow("exit") << "FOR i IN 1..2 LOOP EXIT WHEN random() > 0.5; ALTER TABLE t ADD b int; END LOOP;"
                              << "t";
        QTest::newRow("two branches") << guard + "DROP TABLE t; ELSE DROP TABLE u; END IF;" << "t u";
        QTest::newRow("unknown column") << "EXECUTE format('ALTER TABLE t ADD %I int', (SELECT name FROM settings));"
                                        << "t";
        QTest::newRow("unknown table") << "EXECUTE 'DROP TABLE ' || (SELECT name FROM settings);"
                                       << "made settings t u";
        QTest::newRow("guard on what is in doubt")
            << guard + "CREATE TABLE made (); END IF; IF to_regclass('made') IS NULL THEN RAISE 'no'; END IF;"
            << "made";
    }

    void doubtIsNarrow()
    {
        QFETCH(QString, code);
        QFETCH(QString, doubted);
        QStringList found = rulesOf(m_replayer.run("DO $$ BEGIN " + code + " END $$").diagnostics);
        found.removeDuplicates();
        QCOMPARE(found, {"warning opaque-statement"});
        QStringList names{"made", "settings", "t", "u"};
        names.removeIf([&](const QString &name) { return !m_replayer.schema().doubtAbout(name); });
        QCOMPARE(names.join(' '), doubted);
    }

    void staysCertain_data()
    {
        QTest::addColumn<QString>("code");
        QTest::newRow("rows") << "IF EXISTS (SELECT FROM settings) THEN UPDATE t SET a = 1; END IF;";
        QTest::newRow("batches") << "LOOP DELETE FROM t; EXIT WHEN NOT FOUND; END LOOP;";
        QTest::newRow("long loop") << "FOR i IN 1..1000 LOOP FOR j IN 1..1000 LOOP DELETE FROM t; END LOOP; END LOOP;";
        QTest::newRow("endless loop") << "LOOP DELETE FROM t; END LOOP;";
        QTest::newRow("setting") << "EXECUTE format('ALTER DATABASE %I SET timezone = UTC', current_database());";
        QTest::newRow("owner") << "EXECUTE format('ALTER TABLE %I OWNER TO app', (SELECT name FROM settings));";
        QTest::newRow("check of rows") << "IF EXISTS (SELECT FROM t) THEN RAISE 'not empty'; END IF;";
    }

    void staysCertain()
    {
        QFETCH(QString, code);
        QCOMPARE(rules("DO $$ BEGIN " + code + " END $$"), "");
        QVERIFY(m_replayer.schema().isCertain());
    }

    void doubtLowersErrorsAboutItsNamesOnly()
    {
        rules("DO $$ BEGIN IF random() > 0.5 THEN ALTER TABLE t ADD b int; CREATE TABLE made (a int); END IF; END $$");
        QCOMPARE(rules("UPDATE t SET b = 1"), "warning unknown-column");
        QCOMPARE(rules("UPDATE u SET b = 1"), "error unknown-column");
        QCOMPARE(rules("CREATE INDEX i ON made (a)"), "warning unknown-table");
        QCOMPARE(rules("DROP INDEX i"), "warning unknown-object");
        QCOMPARE(rules("CREATE VIEW v AS SELECT * FROM t; SELECT b FROM v"), "");
        QCOMPARE(rules("ALTER TABLE t RENAME TO renamed; UPDATE renamed SET b = 1"), "warning unknown-column");
    }

    void missingTableBehindRowsIsAWarning()
    {
        QCOMPARE(rules("DO $$ BEGIN IF EXISTS (SELECT FROM t) THEN RETURN; END IF; DELETE FROM missing; END $$"),
                 "warning unknown-table");
        QVERIFY(m_replayer.schema().isCertain());
    }

    void otherLanguagesPutAllInDoubt()
    {
        QCOMPARE(rules("DO LANGUAGE plperl $$ 1 $$"), "warning opaque-statement");
        QCOMPARE(rules("DROP TABLE anything"), "warning unknown-table");
    }

    void codeThatTheParserRejectsIsNoError()
    {
        const QString code = "DO $$ DECLARE r t%ROWTYPE; c CURSOR FOR SELECT 1; BEGIN r.a := 1; OPEN c; END $$";
        QVERIFY(!rules(code).contains("error"));
        QVERIFY(m_replayer.schema().isCertain());
    }

    void runawayCodeEnds()
    {
        rules("CREATE FUNCTION f() RETURNS void LANGUAGE plpgsql AS $$ BEGIN FOR i IN 1..99 LOOP PERFORM f(); END "
              "LOOP; DROP TABLE IF EXISTS z; END $$");
        QVERIFY(rules("SELECT f()").startsWith("warning opaque-statement"));
        QCOMPARE(
            rules("DO $$ DECLARE s text := 'x'; BEGIN FOR i IN 1..99 LOOP s := s || s; END LOOP; EXECUTE s; END $$"),
            "warning opaque-statement");
    }

    void whatTheDatabaseMayHaveIsAWarning()
    {
        QCOMPARE(rules("CREATE TABLE c (a citext)"), "warning unknown-object");
        QCOMPARE(rules("SELECT unheard_of(1)"), "warning unknown-object");
        QCOMPARE(rules("SELECT public.unheard_of(1)"), "error unknown-object");
        QCOMPARE(rules("CREATE EXTENSION unheard_of; SELECT its_schema.its_function(), its_function()"), "");
        QCOMPARE(rules("SELECT 1 FROM its_schema.its_table"), "warning unknown-table");
    }

private:
    QString rules(const QString &sql) { return rulesOf(m_replayer.run(sql).diagnostics).join(", "); }

    Replayer m_replayer{Dialect::Postgres};
};

MIGRASCOPE_TEST(PostgresUncertaintyTest)
#include "uncertainty_test.moc"
