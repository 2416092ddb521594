#include "tests/support/engines/replayer.h"
#include "tests/support/printing.h"
#include "tests/support/project.h"
#include "tests/support/test_registry.h"

using namespace migrascope;
using namespace migrascope::testing;

class SqliteSessionTest : public QObject {
    Q_OBJECT

private slots:
    void init()
    {
        m_replayer = Replayer(Dialect::Sqlite);
        QCOMPARE(rules("CREATE TABLE orders (id integer PRIMARY KEY, total int, note text); CREATE INDEX by_total ON "
                       "orders (total)"),
                 "");
    }

    void writesNoFile()
    {
        const Project folder;
        QCOMPARE(rules(QString("VACUUM INTO '%1'").arg(folder.path("copy.db"))), "");
        QCOMPARE(rules(QString("BEGIN; VACUUM INTO '%1'; COMMIT").arg(folder.path("copy.db"))),
                 "error nested-transaction");
        QCOMPARE(rules(QString("ATTACH '%1' AS other; CREATE TABLE other.t (a)").arg(folder.path("other.db"))),
                 "warning opaque-statement, warning invalid-schema");
        QVERIFY(QDir(folder.path()).isEmpty());
    }

    void stopsWhatHasNoEnd()
    {
        const QString endless = "WITH RECURSIVE n (i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n) ";
        QCOMPARE(rules(endless + "SELECT count(*) FROM n"), "warning opaque-statement");
        QCOMPARE(rules(endless + "SELECT zeroblob(1000000) || i FROM n ORDER BY 1"), "warning opaque-statement");
        QCOMPARE(rules("ALTER TABLE orders ADD later int"), "");
        QVERIFY(m_replayer.schema().table("orders")->column("later"));
    }

    void takesTheApplicationsFunctionsAsNotes()
    {
        const Diagnostics found = m_replayer
                                      .run("CREATE TABLE t (a text COLLATE human CHECK (is_fine(a))); INSERT INTO t "
                                           "VALUES (json(make_id('x')))")
                                      .diagnostics;
        QCOMPARE(rulesOf(found, Severity::Note), QStringList(3, "note unknown-object"));
        QCOMPARE(found.last().span.text(), "make_id");
        QVERIFY(m_replayer.schema().table("t"));
        QVERIFY(m_replayer.schema().isCertain());
    }

    void aMissingModuleIsANarrowDoubt()
    {
        QCOMPARE(rules("CREATE VIRTUAL TABLE near USING unheard_of(a)"), "warning opaque-statement");
        QCOMPARE(rules("DELETE FROM near; DELETE FROM far"), "warning unknown-table, error unknown-table");
    }

    void aRebuildIsOneStep_data()
    {
        QTest::addColumn<QString>("sql");
        const QString columns = " (id integer PRIMARY KEY, total int NOT NULL, remark text); ";
        const QString index = "CREATE INDEX by_total ON orders (total)";
        QTest::newRow("new table first") << "CREATE TABLE fresh" + columns +
                                                "INSERT INTO fresh (id, total, remark) SELECT id, total, note FROM "
                                                "orders; DROP TABLE orders; ALTER TABLE fresh RENAME TO orders; " +
                                                index;
        QTest::newRow("rename first") << "ALTER TABLE orders RENAME TO stale; CREATE TABLE orders" + columns +
                                             "INSERT INTO orders SELECT * FROM stale; DROP TABLE stale; " + index;
    }

    void aRebuildIsOneStep()
    {
        QFETCH(QString, sql);
        const ObjectId id = m_replayer.schema().table("orders")->id;
        const Script script = m_replayer.run(sql).script;
        QCOMPARE(printed(script), {"Rebuild table orders"});
        QCOMPARE(script.after.table("orders")->id, id);
        const Changes &changes = script.steps[0].changes;
        QCOMPARE(changes.size(), 2U);
        QCOMPARE(std::ranges::count_if(changes,
                                       [](const Change &each) { return std::holds_alternative<RenameColumn>(each); }),
                 1);
        QCOMPARE(std::ranges::count_if(changes,
                                       [](const Change &each) { return std::holds_alternative<AlterColumn>(each); }),
                 1);
    }

    void seesASchemaEditedBetweenRuns()
    {
        Table table = *m_replayer.schema().table("orders");
        Column &added = table.columns.emplaceBack();
        added.name = "state";
        added.type = "choices[open, paid]";
        m_replayer.schema().put(table);
        QCOMPARE(rules("UPDATE orders SET state = 1; ALTER TABLE orders DROP note; DROP INDEX by_total"), "");
        QCOMPARE(m_replayer.schema().table("orders")->columnNames(), QStringList({"id", "total", "state"}));
        QCOMPARE(m_replayer.schema().table("orders")->column("state")->type, "choices[open, paid]");
    }

    void pointsAtTheCause()
    {
        const Diagnostics found =
            m_replayer
                .run(".mode csv\nUPDATE orders SET totl = 1;\nCREATE TABLE b (a,);\nDROP TABLE b;\nDROP TABLE ordrs")
                .diagnostics;
        QCOMPARE(printed(found), QStringList({"error client-command m.sql:1:1", "error unknown-column m.sql:2:19",
                                              "error syntax m.sql:3:19", "warning unknown-table m.sql:4:12",
                                              "error unknown-table m.sql:5:12"}));
        QVERIFY(found[1].help.contains("\"total\""));
        QVERIFY(found[4].help.contains("\"orders\""));
    }

    void followsTheRunnersTransaction()
    {
        QCOMPARE(rulesOf(m_replayer.runInTransaction("BEGIN; DELETE FROM orders; COMMIT").diagnostics),
                 {"error nested-transaction"});
        QCOMPARE(rulesOf(m_replayer.runInTransaction("COMMIT").diagnostics), {"error nested-transaction"});
        QCOMPARE(rulesOf(m_replayer.runInTransaction("COMMIT; PRAGMA foreign_keys = OFF; BEGIN").diagnostics),
                 QStringList());
        QCOMPARE(rules("BEGIN; DELETE FROM orders"), "warning unclosed-transaction");
    }

    void whatDependsOnRowsIsAWarning()
    {
        QCOMPARE(rules("INSERT INTO orders (id) VALUES (1), (1)"), "warning invalid-schema");
    }

private:
    QString rules(const QString &sql) { return rulesOf(m_replayer.run(sql).diagnostics).join(", "); }

    Replayer m_replayer{Dialect::Sqlite};
};

MIGRASCOPE_TEST(SqliteSessionTest)
#include "session_test.moc"
