#include "formats/sql/splitting.h"
#include "tests/support/test_registry.h"

using namespace migrascope;

namespace {

QList<SqlStatement> statementsOf(Dialect dialect, const QString &text)
{
    return sql::queryOf(dialect, Excerpt(Span::whole(SourceFile::fromBytes("m.sql", text.toUtf8())))).statements;
}

/// As the file has them at the statements' spans.
QStringList textsOf(Dialect dialect, const QString &text)
{
    QStringList texts;
    for (const SqlStatement &statement : statementsOf(dialect, text)) {
        const QString own = QString::fromUtf8(statement.text.text());
        texts << (own == statement.text.span().text() ? own : "misplaced: " + own);
    }
    return texts;
}

} // namespace

class SplittingTest : public QObject {
    Q_OBJECT

private slots:
    void sqlite()
    {
        const QString trigger = "CREATE TRIGGER g AFTER INSERT ON t BEGIN UPDATE t SET a = CASE WHEN 1 THEN 2 END; "
                                "DELETE FROM [u;]; END";
        QCOMPARE(textsOf(Dialect::Sqlite, "-- é;\nSELECT ';';; /* ; */ " + trigger + ";\nSELECT 2 -- last"),
                 (QStringList{"SELECT ';'", trigger, "SELECT 2"}));
        QCOMPARE(textsOf(Dialect::Sqlite, " -- nothing\n;"), QStringList());
        QCOMPARE(textsOf(Dialect::Sqlite, "SELECT 'open; SELECT 2"), QStringList{"SELECT 'open; SELECT 2"});
    }

    void mysql_data()
    {
        QTest::addColumn<QString>("text");
        QTest::addColumn<QStringList>("statements");
        const auto joined = [](const char *name, const QStringList &statements) {
            QTest::newRow(name) << "# é;\n" + statements.join(" ;\n-- c;\n") + ";; -- end" << statements;
        };
        joined("strings", {R"(SELECT 'a\';', `b;`)", "SELECT 1--1"});
        joined("a body", {"CREATE PROCEDURE p() l: BEGIN DECLARE i int; IF i THEN SET i = IF(i, 1, 2); END IF; "
                          "WHILE i DO LEAVE l; END WHILE; END l",
                          "CALL p()"});
        joined("a trigger without a block", {"CREATE TRIGGER g BEFORE INSERT ON t FOR EACH ROW SET NEW.a = 1", "DO 1"});
        joined("a transaction", {"BEGIN", "DO 1", "COMMIT"});
        joined("a block by itself", {"BEGIN NOT ATOMIC DO 1; DO 2; END", "DO 3"});
        const QStringList dumped{
            "/*!40101 SET NAMES utf8 */", "CREATE TABLE t (a int) /*!50100 ENGINE=InnoDB */",
            "/*!50003 CREATE*/ /*!50003 TRIGGER g BEFORE INSERT ON t FOR EACH ROW BEGIN DO 1; END */"};
        QTest::newRow("executable comments") << dumped.join(";\n") + ";\n" << dumped;
        QTest::newRow("an empty statement") << "DO 1;; DO 2" << QStringList{"DO 1", "; DO 2"};
        QTest::newRow("a block that is never closed") << "DO 1; CREATE PROCEDURE p() BEGIN DO 2; DO 3;"
                                                      << QStringList{"DO 1", "CREATE PROCEDURE p() BEGIN DO 2; DO 3"};
        QTest::newRow("only a comment") << "-- nothing\n" << QStringList();
        QTest::newRow("blank") << " \n" << QStringList{" \n"};
    }

    void mysql()
    {
        QFETCH(QString, text);
        QFETCH(QStringList, statements);
        QCOMPARE(textsOf(Dialect::MySql, text), statements);
    }

    void tellsTransactionControl()
    {
        using enum SqlStatement::Control;
        for (const Dialect dialect : {Dialect::Sqlite, Dialect::MySql}) {
            QList<SqlStatement::Control> controls;
            for (const SqlStatement &statement : statementsOf(
                     dialect, "BEGIN; SAVEPOINT s; ROLLBACK TO s; RELEASE SAVEPOINT s; SELECT 1; COMMIT; ROLLBACK"))
                controls << statement.control;
            QCOMPARE(controls, (QList{Begin, Savepoint, RollbackTo, Release, None, Commit, Rollback}));
        }
    }

    void mysqlFacts_data()
    {
        QTest::addColumn<QString>("text");
        QTest::addColumn<QString>("fact");
        QTest::addColumn<QStringList>("values");
        const auto row = [](const char *text, const char *fact, const QStringList &values) {
            QTest::addRow("%s of %s", fact, text) << text << fact << values;
        };
        row("CREATE INDEX i ON `a b` (c)", "table", {"a b"});
        row("UPDATE t SET a = load_file ('x')", "files", {"LOAD_FILE"});
        row("CREATE TABLE load_file (data text, directory text)", "files", {});
        row("INSERT INTO outfile VALUES ('INTO OUTFILE')", "files", {});
        row("CREATE FUNCTION f() RETURNS blob RETURN LOAD_FILE('x')", "laterFiles", {"LOAD_FILE"});
        row("GRANT SELECT (a, b) ON t TO 'a'@'%', c IDENTIFIED BY 'x', b, CURRENT_USER", "users", {"'a'@'%'", "b"});
        row("GRANT r1, `r 2` TO a", "roles", {"r1", "`r 2`"});
        row("DROP USER IF EXISTS a", "users", {});
    }

    void mysqlFacts()
    {
        QFETCH(QString, text);
        QFETCH(QString, fact);
        QFETCH(QStringList, values);
        QCOMPARE(statementsOf(Dialect::MySql, text).first().facts.value(fact), values);
    }
};

MIGRASCOPE_TEST(SplittingTest)
#include "splitting_test.moc"
