#include "tests/models/database/stages/staging.h"
#include "tests/support/test_registry.h"

#include <QRegularExpression>

using namespace migrascope;
using namespace migrascope::database;
using namespace migrascope::testing;

/// From empty, on one private server.
class MySqlStageTest : public QObject {
    Q_OBJECT

    std::unique_ptr<Staging> m_staging;

    const Staging &stage() const { return *m_staging; }

private slots:
    void initTestCase()
    {
        m_staging = std::make_unique<Staging>(StageRequest{.dialect = Dialect::MySql});
        QCOMPARE(stage().problem(), "");
    }

    void init()
    {
        QCOMPARE(
            stage().refusal("SET sql_mode = DEFAULT; DROP DATABASE migrascope; CREATE DATABASE migrascope; "
                            "USE migrascope; CREATE TABLE t (i int, j int); INSERT INTO t VALUES (1, NULL), (1, 2)"),
            "");
    }

    void cleanupTestCase() { m_staging.reset(); }

    void reportsEachStatement()
    {
        const auto results = stage().run("UPDATE t SET i = 2; ALTER TABLE t ADD k int; SELECT * FROM t; "
                                         "DROP TABLE IF EXISTS nope; CREATE TABEL u (i int); DROP TABLE t");
        QCOMPARE(outcomesOf(results), (QStringList{"passed", "passed", "passed", "passed", "failed", "not run"}));
        QCOMPARE(results[0].rows, 2);
        QVERIFY(!results[1].rows && !results[2].rows);
        QVERIFY(results[3].notes.join(' ').contains("Unknown table"));
        QCOMPARE(results[4].error.value_or(EngineError()).position, 7);
    }

    void leavesTheRowCountToTheNextStatement()
    {
        QCOMPARE(stage().refusal("UPDATE IGNORE t SET i = 'x'; SET @count = ROW_COUNT()"), "");
        QCOMPARE(stage().value("SELECT @count"), "2");
    }

    void failsWhereTheServerWould_data()
    {
        QTest::addColumn<QString>("sql");
        QTest::addColumn<QString>("code");
        QTest::newRow("blank") << "\n" << "1065";
        QTest::newRow("empty statement") << "DO 1;; DO 2" << "1064";
        QTest::newRow("client command") << "DELIMITER //\nDO 1//" << "1064";
        QTest::newRow("after a first result")
            << "CREATE PROCEDURE p() BEGIN SELECT 1; DROP TABLE nope; END; CALL p()" << "1051";
        QTest::newRow("among the rows") << "SELECT (SELECT i FROM t) FROM t" << "1242";
        QTest::newRow("misspelt collation") << "CREATE TABLE u (s text COLLATE utf8mb4_generl_ci)" << "1273";
    }

    void failsWhereTheServerWould()
    {
        QFETCH(QString, sql);
        QFETCH(QString, code);
        const Execution execution = stage().decisive(sql);
        QCOMPARE(execution.outcome, Outcome::Failed);
        QCOMPARE(execution.error.value_or(EngineError()).code, code);
    }

    void saysWhatStaysApplied()
    {
        const Staging &s = stage();
        QCOMPARE(s.decisive("DROP TABLE nope").outcome, Outcome::Failed);
        QVERIFY(s.decisive("BEGIN; DELETE FROM t; INSERT INTO nope VALUES (1)").notes.isEmpty());
        QCOMPARE(s.value("SELECT count(*) FROM t"), "2");
        const QString notes =
            s.refusal("BEGIN; DELETE FROM t; SET @a = 1; CREATE TABLE u (i int); DROP TABLE nope; COMMIT");
        QVERIFY2(notes.contains(QRegularExpression(R"(2 statement\S* before this one would stay)")), qPrintable(notes));
        QCOMPARE(s.tables(), (QStringList{"t", "u"}));
        QCOMPARE(s.value("SELECT count(*) FROM t"), "0");
    }

    void letsTheServerSplitWithoutBackslashEscapes()
    {
        QCOMPARE(
            stage().refusal(R"(SET sql_mode = 'NO_BACKSLASH_ESCAPES'; SET @a = 'x\'; SET @b = ';'; DELETE FROM t)"),
            "");
        QCOMPARE(stage().value("SELECT concat(@a, @b, count(*)) FROM t"), R"(x\;0)");
    }

    void namesViolations_data()
    {
        using enum EngineError::Violation;
        QTest::addColumn<QString>("sql");
        QTest::addColumn<EngineError::Violation>("violation");
        QTest::newRow("not null") << "ALTER TABLE t MODIFY j int NOT NULL" << NotNull;
        QTest::newRow("not null by copy") << "ALTER TABLE t MODIFY j bigint NOT NULL" << NotNull;
        QTest::newRow("no enum value") << "ALTER TABLE t MODIFY j enum('a')" << None;
        QTest::newRow("unique") << "CREATE UNIQUE INDEX u ON t (i)" << Unique;
        QTest::newRow("check") << "ALTER TABLE t ADD CHECK (i > 1)" << Check;
        QTest::newRow("foreign key")
            << "CREATE TABLE p (i int PRIMARY KEY); ALTER TABLE t ADD FOREIGN KEY (i) REFERENCES p (i)" << ForeignKey;
    }

    void namesViolations()
    {
        QFETCH(QString, sql);
        QFETCH(EngineError::Violation, violation);
        EngineError seen{.table = "t"};
        const auto results = stage().run(sql, {.violated = [&](int, const EngineError &error) { seen = error; }});
        QCOMPARE(results.last().outcome, Outcome::Failed);
        QCOMPARE(seen.violation, violation);
        QCOMPARE(seen.table, "t");
    }

    void reachesNoFile_data()
    {
        QTest::addColumn<QString>("sql");
        for (const QString sql : {"SELECT 1 INTO OUTFILE '@DIR/out'", "SELECT 1 INTO DUMPFILE '@DIR/out'",
                                  "LOAD DATA INFILE '@DIR/secret' INTO TABLE t (i)",
                                  "LOAD DATA LOCAL INFILE '@DIR/secret' INTO TABLE t (i)",
                                  "INSERT INTO t (i) SELECT trim(trailing '\n' from LOAD_FILE('@DIR/secret'))",
                                  "CREATE TABLE u (i int) DATA DIRECTORY = '@DIR'",
                                  "CREATE TABLE u (i int) ENGINE = MyISAM INDEX DIRECTORY '@DIR'",
                                  "CREATE TABLE u (i int) PARTITION BY HASH (i) (PARTITION p DATA DIRECTORY = '@DIR')",
                                  "SET GLOBAL general_log_file = '@DIR/log'", "INSTALL SONAME 'secret'",
                                  "CREATE TABLE u (i int) ENGINE = CONNECT FILE_NAME = '@DIR/secret'"})
            QTest::newRow(qPrintable(sql.simplified())) << sql;
    }

    void reachesNoFile()
    {
        QFETCH(QString, sql);
        const OpenFolder folder;
        sql = folder.fill(sql);
        const Execution execution = stage().decisive(sql);
        QVERIFY2(execution.outcome == Outcome::NotRehearsable, qPrintable(stage().refusal(sql)));
        QVERIFY(!execution.notes.isEmpty());
        // Here only the server can stop it.
        QCOMPARE(stage().refusal(
                     QString("SET @sql = convert(x'%1' USING utf8mb4)").arg(QString::fromLatin1(sql.toUtf8().toHex()))),
                 "");
        QVERIFY(!stage().run("EXECUTE IMMEDIATE @sql").isEmpty());
        QVERIFY(folder.isUntouched());
        QCOMPARE(stage().value("SELECT count(*) FROM t WHERE i = 7"), "0");
    }

    void hasNoAccountWithMoreRights()
    {
        QCOMPARE(stage().value("SELECT count(*) FROM mysql.user WHERE 'Y' IN (File_priv, Super_priv, Insert_priv, "
                               "Update_priv, Grant_priv, Reload_priv)"),
                 "0");
        for (const char *sql : {"GRANT FILE ON *.* TO CURRENT_USER", "UPDATE mysql.global_priv SET Priv = '{}'",
                                "CREATE DATABASE other", "USE other"})
            QCOMPARE(stage().decisive(sql).outcome, Outcome::NotRehearsable);
    }

    void providesAccounts()
    {
        const auto results =
            stage().run("CREATE USER made; GRANT SELECT ON t TO made, 'app'@'10.%'; GRANT auditor TO made; "
                        "GRANT SELECT ON migrascope.* TO auditor; FLUSH PRIVILEGES; DROP USER made, old");
        QCOMPARE(outcomesOf(results), QStringList(6, "passed"));
        QCOMPARE(results[1].notes.size(), 1);
        QVERIFY(results[1].notes.first().contains("user 'app'@'10.%'"));
        QVERIFY(results[2].notes.join(' ').contains("role auditor"));
        QCOMPARE(results[3].notes, QStringList());
    }

    void runsStoredProgramsWithoutTheirDefiners()
    {
        const auto results = stage().run(
            "CREATE DEFINER=`root`@`%` FUNCTION twice(n int) RETURNS int BEGIN RETURN n * 2; END;"
            "/*!50003 CREATE*/ /*!50017 DEFINER = 'é'@localhost*/ /*!50003 TRIGGER g BEFORE INSERT ON t FOR EACH ROW "
            "BEGIN SET NEW.j = twice(NEW.i); END */;"
            "CREATE OR REPLACE ALGORITHM=MERGE DEFINER=admin SQL SECURITY DEFINER VIEW v AS SELECT max(j) FROM t;"
            "INSERT INTO t (i) VALUES (21)");
        QCOMPARE(outcomesOf(results), QStringList(4, "passed"));
        QVERIFY(results[1].notes.join(' ').contains("'é'@localhost"));
        QCOMPARE(stage().value("SELECT * FROM v"), "42");
    }

    void saysWhatOnlyMySqlHas_data()
    {
        QTest::addColumn<QString>("sql");
        QTest::newRow("collation") << "CREATE TABLE u (s text) COLLATE utf8mb4_ja_0900_as_cs_ks";
        QTest::newRow("index on an expression") << "CREATE INDEX e ON t ((i + j))";
        QTest::newRow("function") << "SELECT uuid_to_bin(uuid())";
    }

    void saysWhatOnlyMySqlHas()
    {
        QFETCH(QString, sql);
        const QString refusal = stage().refusal(sql);
        QVERIFY2(refusal.startsWith("not rehearsable") && refusal.contains("MySQL 8"), qPrintable(refusal));
    }

    void readsChangeNothing()
    {
        QCOMPARE(stage().refusal("CREATE SEQUENCE s"), "");
        QVERIFY(!stage()->select("SELECT nextval(s)"));
        QCOMPARE(stage().refusal("INSERT INTO t (i) VALUES (nextval(s) + 100)"), "");
        QCOMPARE(stage().value("SELECT max(i) FROM t"), "101");
    }

    void bringsAllBackAfterAnAside()
    {
        const Staging &s = stage();
        QCOMPARE(
            s.refusal(
                "CREATE TABLE u (id int AUTO_INCREMENT KEY, b blob) AUTO_INCREMENT = 9; CREATE VIEW z AS SELECT i FROM "
                "t;"
                "CREATE VIEW a AS SELECT * FROM z; CREATE TRIGGER g BEFORE INSERT ON u FOR EACH ROW SET NEW.b = "
                "x'ff00';"
                "CREATE ROLE part; CREATE USER kept IDENTIFIED BY 'x'; GRANT part TO kept; GRANT SELECT ON t TO kept;"
                "INSERT INTO u () VALUES (); SET @v = 1; CREATE TEMPORARY TABLE tmp (i int); LOCK TABLES t WRITE"),
            "");
        const auto back = s->aside([&] {
            QCOMPARE(
                s.refusal(
                    "DROP VIEW a; DROP TABLE u; DELETE FROM t; CREATE TABLE extra (i int); SET @v = 2; DROP USER kept;"
                    "DROP ROLE part; CREATE USER extra; BEGIN; INSERT INTO t VALUES (5, 5)"),
                "");
            QCOMPARE(s.tables(), (QStringList{"extra", "t", "z"}));
        });
        QVERIFY2(back, back ? "" : qPrintable(back.error().text()));
        QCOMPARE(s.tables(), (QStringList{"a", "t", "u", "z"}));
        QCOMPARE(s.refusal("INSERT INTO u () VALUES (); DROP TEMPORARY TABLE tmp; REVOKE SELECT ON t FROM kept; CREATE "
                           "USER extra"),
                 "");
        QCOMPARE(
            s.value(
                "SELECT concat(@v, group_concat(' ', id, hex(b) SEPARATOR ''), ' ', (SELECT count(*) FROM a)) FROM u"),
            "1 9FF00 10FF00 2");
        QCOMPARE(s->notes(), QStringList());
    }

    void losesAnOpenTransactionAtTheEnd()
    {
        QCOMPARE(stage().refusal("BEGIN; DELETE FROM t"), "");
        QCOMPARE(stage().value("SELECT count(*) FROM t"), "0");
        QVERIFY(stage()->finish());
        QCOMPARE(stage().value("SELECT count(*) FROM t"), "2");
        QVERIFY(stage()->notes().join(' ').contains("still open"));
    }
};

MIGRASCOPE_TEST(MySqlStageTest)
#include "mysql_stage_test.moc"
