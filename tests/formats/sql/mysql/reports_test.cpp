#include "tests/support/engines/replayer.h"
#include "tests/support/printing.h"
#include "tests/support/test_registry.h"

using namespace migrascope;
using namespace migrascope::testing;

/// What no run on MariaDB can show: MySQL's own syntax, places, warnings and doubts.
class MySqlReportsTest : public QObject {
    Q_OBJECT

    static Replayer withTables()
    {
        Replayer replayer(Dialect::MySql);
        replayer.run("CREATE TABLE p (id int PRIMARY KEY); CREATE TABLE t (a int, b int, UNIQUE (a, b))");
        return replayer;
    }

    static void row(const char *name, const QString &sql, const QStringList &expected)
    {
        QTest::newRow(name) << sql << expected;
    }

private slots:
    void rules_data()
    {
        QTest::addColumn<QString>("sql");
        QTest::addColumn<QStringList>("expected");
        row("functional index", "CREATE INDEX i ON t ((a + 1), b); ALTER TABLE t ALTER INDEX i INVISIBLE", {});
        row("column of a functional index", "ALTER TABLE p ADD x int, ADD KEY ((x + 1)); ALTER TABLE p DROP x",
            {"error dependent-object"});
        row("MySQL's name of a check", "ALTER TABLE t ADD CHECK (a > 0) NOT ENFORCED; ALTER TABLE t DROP CHECK t_chk_1",
            {});
        row("row alias", "INSERT INTO t VALUES (1, 2) AS n ON DUPLICATE KEY UPDATE a = n.a", {});
        row("JSON operators", "UPDATE t SET a = b->>'$.x' WHERE 1 MEMBER OF (b)", {});
        row("ANSI quotes", R"(ALTER TABLE "t" ADD "c" int)", {});
        row("a dump's first line", "/*M!999999\\- enable the sandbox mode */\nSET NAMES utf8mb4", {});
        row("other databases", "INSERT INTO crm.t (x) SELECT user FROM mysql.user", {});
        row("own database",
            "CREATE DATABASE IF NOT EXISTS shop; USE shop; ALTER TABLE shop.t ADD c int; UPDATE t SET c = 1", {});
        row("part of a unique key", "ALTER TABLE t DROP b", {"warning dependent-object"});
        row("parent dropped first", "ALTER TABLE t ADD FOREIGN KEY (a) REFERENCES p (id); DROP TABLE p, t",
            {"warning dependent-object"});
        row("inline reference", "ALTER TABLE t ADD c int REFERENCES p (id); DROP TABLE p",
            {"warning dependent-object"});
        row("case of a table", "ALTER TABLE T ADD c int; UPDATE t SET c = 1", {"warning unknown-table"});
        row("same name in another database",
            "CREATE TABLE crm.t (x int); UPDATE t SET a = 1; ALTER TABLE crm.t DROP x, ADD y int", {});
        row("database that may be the own",
            "CREATE DATABASE IF NOT EXISTS shop; CREATE TABLE shop.u (a int); UPDATE u SET a = 1",
            {"warning unknown-table"});
        row("slip in a body", "CREATE PROCEDURE g() SELEC 1; CALL g()", {"error syntax"});
        row("slip in a text that may not run", "EXECUTE IMMEDIATE IF(@x, 'SELEC 1', 'SELECT 1')", {"warning syntax"});
        row("open transaction", "BEGIN; UPDATE t SET a = 1", {"warning unclosed-transaction"});
        row("DDL commits", "START TRANSACTION; ALTER TABLE t ADD c int", {});
        row("one slip", "CREATE TABLE u (a int,); ALTER TABLE u ADD b int", {"error syntax", "warning unknown-table"});
        row("rest of a refused statement", "ALTER TABLE t DROP x, ADD c int; UPDATE t SET c = 1",
            {"error unknown-column"});
        row("unknown clause", "ALTER TABLE t ADD PERIOD FOR s (a, b); ALTER TABLE p DROP x",
            {"warning opaque-statement", "error unknown-column"});
    }

    void rules()
    {
        QFETCH(QString, sql);
        QFETCH(QStringList, expected);
        QCOMPARE(rulesOf(withTables().run(sql).diagnostics), expected);
    }

    void doubts_data()
    {
        QTest::addColumn<QString>("sql");
        QTest::addColumn<QStringList>("expected");
        row("branch on rows",
            "CREATE PROCEDURE g() IF (SELECT max(a) FROM t) > 1 THEN ALTER TABLE p ADD x int; END IF; CALL g()", {"p"});
        row("variable set by rows",
            "SET @n = 0; UPDATE t SET a = (@n := @n + 1); EXECUTE IMMEDIATE IF(@n, 'DROP TABLE t', 'DO 0')", {"t"});
        row("loop", "CREATE PROCEDURE g() WHILE @n DO DROP TABLE t; END WHILE; CALL g()", {"t"});
        row("early exit", "CREATE PROCEDURE g() x: BEGIN IF @n THEN LEAVE x; END IF; DROP TABLE t; END; CALL g()",
            {"t"});
        row("one of two texts", "SET @s = IF(rand() > 0.5, 'SELECT 1', 'DROP TABLE t'); PREPARE s FROM @s; EXECUTE s",
            {"t"});
        row("gap in a clause", "EXECUTE IMMEDIATE concat('ALTER TABLE t DROP INDEX ', @i)", {"t"});
        row("gap for the table", "EXECUTE IMMEDIATE concat('DROP TABLE old_', @i)", {});
        row("unknown text", "PREPARE s FROM @s; EXECUTE s", {});
        row("endless calls", "CREATE PROCEDURE g() BEGIN CALL g(); CALL g(); CALL g(); CALL g(); END; CALL g()", {});
    }

    void doubts()
    {
        QFETCH(QString, sql);
        QFETCH(QStringList, expected);
        const Replayer::Result result = withTables().run(sql);
        QCOMPARE(rulesOf(result.diagnostics), QStringList{"warning opaque-statement"});
        QCOMPARE(result.script.after.doubts().size(), 1);
        QCOMPARE(result.script.after.doubts().first().names, expected);
    }

    void delimiterIsOneErrorAndTheRestIsRead()
    {
        const Replayer::Result result =
            withTables().run("DELIMITER $$\r\nCREATE PROCEDURE g() BEGIN SELECT '$$'; DROP TABLE p; END$$\r\n"
                             "delimiter //\nCALL g(); //\nDELIMITER ;\nALTER TABLE t DROP x;");
        QCOMPARE(printed(result.diagnostics),
                 QStringList({"error client-command m.sql:1:1", "error unknown-column m.sql:6:20"}));
        QCOMPARE(result.script.after.tableNames(), QStringList{"t"});
    }

    void renamesKeepIdentity()
    {
        const Replayer::Result result = withTables().run("ALTER TABLE t CHANGE a c int; RENAME TABLE t TO u");
        QCOMPARE(result.script.steps.at(0).changes.size(), 1U);
        QVERIFY(std::holds_alternative<RenameColumn>(result.script.steps.at(0).changes.at(0)));
        QCOMPARE(result.script.steps.at(1).changes.size(), 1U);
        QVERIFY(std::holds_alternative<RenameTable>(result.script.steps.at(1).changes.at(0)));
    }

    void deepNestingIsOpaque()
    {
        for (const QString opening :
             {"(", "NOT ", "- ", "f(", "(SELECT ", "CASE WHEN ", "INTERVAL ", "(SELECT 1 FROM "}) {
            const QString sql = "SELECT " + opening.repeated(5000) + '1' + QString(opening.count('(') * 5000, ')');
            QCOMPARE(rulesOf(withTables().run(sql).diagnostics), QStringList{"warning opaque-statement"});
        }
        QCOMPARE(rulesOf(withTables().run(QString("BEGIN NOT ATOMIC ").repeated(5000)).diagnostics),
                 QStringList{"warning opaque-statement"});
    }

    void everyCutOfTheCasesGivesPlacedDiagnostics()
    {
        int count = 0;
        for (const QFileInfo &file :
             QDir(MIGRASCOPE_SOURCE_DIR "/tests/formats/sql/mysql/cases").entryInfoList({"*.sql"})) {
            const QString text =
                QString::fromUtf8(SourceFile::read(file.filePath())->text()).remove("! ").replace("\n   ", "");
            Replayer replayer(Dialect::MySql);
            for (const QString &line : text.split('\n')) {
                for (qsizetype cut = line.indexOf(' '); cut >= 0; cut = line.indexOf(' ', cut + 1)) {
                    for (const Diagnostic &each : replayer.fork().run(line.left(cut)).diagnostics +
                                                      replayer.fork().run(line.mid(cut)).diagnostics) {
                        QVERIFY2(each.span.isValid() && each.span.begin <= each.span.end,
                                 qPrintable(line + each.message));
                        ++count;
                    }
                }
                replayer.run(line);
            }
        }
        QVERIFY(count > 1000);
    }
};

MIGRASCOPE_TEST(MySqlReportsTest)

#include "reports_test.moc"
