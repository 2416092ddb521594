#include "formats/sql/postgres/syntax/ast.h"
#include "tests/support/engines/replayer.h"
#include "tests/support/printing.h"
#include "tests/support/test_registry.h"

using namespace migrascope;
using namespace migrascope::testing;

class PostgresMessagesTest : public QObject {
    Q_OBJECT

private slots:
    void init()
    {
        m_replayer = Replayer(Dialect::Postgres);
        m_replayer.run(
            "CREATE TYPE mood AS ENUM ('glad'); CREATE TABLE orders (id int PRIMARY KEY, total int, m mood)");
    }

    void pointsAtTheCause_data()
    {
        QTest::addColumn<QString>("sql");
        QTest::addColumn<QString>("rule");
        QTest::addColumn<QString>("culprit");
        QTest::addColumn<QString>("advice");
        const auto row = [](const char *sql, const char *rule, const char *culprit, const char *advice) {
            QTest::newRow(QByteArray(sql).simplified().constData()) << sql << rule << culprit << advice;
        };
        row("/* größe */ ALTER TABLE ordrs ADD a int", rule::unknownTable, "ordrs", "\"orders\"");
        row("UPDATE orders SET totl = 1", rule::unknownColumn, "totl", "\"total\"");
        row("SELECT o.totl FROM orders o", rule::unknownColumn, "o.totl", "\"total\"");
        row("ALTER TABLE orders ADD a mod", rule::unknownObject, "mod", "\"mood\"");
        row("ALTER TABLE orders DROP CONSTRAINT order_pkey", rule::unknownObject, "order_pkey", "\"orders_pkey\"");
        row("UPDATE orders SET m = 'glade'", rule::unknownObject, "'glade'", "\"glad\"");
        row("ALTER TABLE orders ADD total int", rule::duplicateObject, "total", "");
        row("DROP TYPE mood", rule::dependentObject, "mood", "CASCADE");
        row("DO $$ BEGIN\r\n ALTER TABLE orders DROP totl; END $$", rule::unknownColumn, "totl", "\"total\"");
        row("ALTER TYPE mood ADD VALUE 'b'; UPDATE orders SET m = 'b'", rule::enumValueTooEarly, "'b'", "next");
        row("SELECT 'größe' FRM orders", rule::syntax, "orders", "PostgreSQL");
    }

    void pointsAtTheCause()
    {
        QFETCH(QString, sql);
        const Diagnostics found = m_replayer.run(sql).diagnostics;
        QCOMPARE(found.size(), 1);
        QTEST(found[0].rule, "rule");
        QTEST(found[0].span.text(), "culprit");
        QFETCH(QString, advice);
        QVERIFY2(found[0].help.contains(advice), qPrintable(found[0].help));
    }

    void goesOnAfterASyntaxError()
    {
        const auto result = m_replayer.run("CREATE TABLE a (id int);\nCREATE TABLE b (id int,);\nCREATE TABLE c (t "
                                           "text DEFAULT ';');\nDROP TABLE b;\nDROP TABLE z;");
        QCOMPARE(printed(result.diagnostics),
                 QStringList({"error syntax m.sql:2:24", "warning unknown-table m.sql:4:12",
                              "error unknown-table m.sql:5:12"}));
        QCOMPARE(m_replayer.schema().tableNames(), QStringList({"a", "c", "orders"}));
    }

    void reportsPsqlCommands()
    {
        const auto result = m_replayer.run("\\connect shop\nCREATE TABLE a ();\nCOPY a FROM stdin;");
        QCOMPARE(printed(result.diagnostics),
                 QStringList({"error client-command m.sql:1:1", "error client-command m.sql:3:1"}));
        QVERIFY(m_replayer.schema().table("a"));
        QVERIFY(m_replayer.schema().isCertain());
    }

    void namesTheGrammarForNewerSyntax_data()
    {
        QTest::addColumn<QString>("sql");
        QTest::addColumn<int>("release");
        const auto row = [](int release, const char *sql) { QTest::newRow(sql) << sql << release; };
        row(16, "SELECT * FROM (SELECT 1)");
        row(16, "SELECT 1_000");
        row(16, "ALTER TABLE orders ADD CHECK (total::text IS JSON)");
        row(16, "SELECT json_object('a': 1)");
        row(17, "ALTER TABLE orders ALTER total SET STATISTICS DEFAULT");
        row(17, "SELECT now() AT LOCAL");
        row(18, "ALTER TABLE orders ADD twice int GENERATED ALWAYS AS (total * 2) VIRTUAL");
        row(18, "ALTER TABLE orders ADD twice int GENERATED ALWAYS AS (total * 2)");
        row(18, "ALTER TABLE orders ADD CHECK (total > 0) NOT ENFORCED");
        row(18, "CREATE TABLE r (id int4range, during daterange, PRIMARY KEY (id, during WITHOUT OVERLAPS))");
    }

    void namesTheGrammarForNewerSyntax()
    {
        QFETCH(QString, sql);
        QFETCH(int, release);
        const QString linked = sql::postgres::AstTree::grammarVersion();
        const Diagnostics found = m_replayer.run(sql).diagnostics;
        const bool isNewer = release > linked.toInt();
        QCOMPARE(rulesOf(found), isNewer ? QStringList{"warning opaque-statement"} : QStringList());
        for (const Diagnostic &each : found) {
            QVERIFY(each.message.contains(QString("PostgreSQL %1").arg(release)));
            QVERIFY(each.message.endsWith("PostgreSQL " + linked));
        }
    }

    void givesEachStatementAStep()
    {
        const Script script = m_replayer
                                  .run("BEGIN; ALTER TABLE orders ADD note text; UPDATE public.orders SET total = 0; "
                                       "SET lock_timeout = 5; DO $$ BEGIN END $$; COMMIT")
                                  .script;
        QCOMPARE(printed(script), QStringList({"Begin a transaction", "Add column orders.note", "Update rows of orders",
                                               "SET lock_timeout = 5", "Run a DO block", "Commit the transaction"}));
        QCOMPARE(script.steps[1].span.text(), "ALTER TABLE orders ADD note text");
        QCOMPARE(script.after.table("orders")->column("note")->source.text(), "note text");
    }

    void followsTheRunnersTransaction()
    {
        const QString sql = "CREATE INDEX CONCURRENTLY ON orders (total)";
        QCOMPARE(rulesOf(m_replayer.runInTransaction(sql).diagnostics), {"error concurrently-in-transaction"});
        QCOMPARE(rulesOf(m_replayer.run(sql).diagnostics), QStringList());
        QCOMPARE(rulesOf(m_replayer.run("BEGIN; SELECT 1").diagnostics), {"warning unclosed-transaction"});
    }

    void aForkKeepsToItself()
    {
        m_replayer.run("CREATE SCHEMA app; CREATE TEMP TABLE scratch ()");
        QCOMPARE(rulesOf(m_replayer.fork().run("SET search_path = app; DROP TABLE scratch").diagnostics),
                 QStringList());
        QCOMPARE(rulesOf(m_replayer.run("DROP TABLE scratch, orders").diagnostics), QStringList());
    }

    void seesASchemaEditedBetweenRuns()
    {
        Table table = *m_replayer.schema().table("orders");
        table.name = "sales";
        m_replayer.schema().put(table);
        QCOMPARE(rulesOf(m_replayer.run("DELETE FROM sales; DELETE FROM orders").diagnostics), {"error unknown-table"});
    }

private:
    Replayer m_replayer{Dialect::Postgres};
};

MIGRASCOPE_TEST(PostgresMessagesTest)
#include "messages_test.moc"
