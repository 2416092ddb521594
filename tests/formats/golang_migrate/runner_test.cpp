#include "formats/golang_migrate/golang_migrate_format.h"
#include "tests/support/printing.h"
#include "tests/support/project.h"
#include "tests/support/test_registry.h"

using namespace migrascope;
using namespace migrascope::testing;

namespace {

History loaded(const Files &files, std::optional<Dialect> dialect = Dialect::Postgres)
{
    const Project project(files);
    return loadHistory<golang_migrate::GolangMigrateFormat>(project.path(), {.dialect = dialect});
}

} // namespace

class RunnerTest : public QObject {
    Q_OBJECT

private slots:
    void theExampleLoads()
    {
        const History shop = loadHistory<golang_migrate::GolangMigrateFormat>(examplePath("shop"));
        QCOMPARE(printed(shop.diagnostics), QStringList{"warning missing-down 000006_allow_refunds.up.sql:1:1"});
        QCOMPARE(shop.dialect->text(), "PostgreSQL (detected from the SQL)");
        QCOMPARE(shop.latest().table("orders")->column("total")->type, "numeric(12,2)");
        QCOMPARE(printed(shop.migrations[1].up),
                 (QStringList{"Add table categories", "Add table products", "Insert rows into categories"}));
    }

    void everySavedFormGivesTheSameSchema()
    {
        const QByteArray sql =
            "-- Größen\nCREATE TABLE maße (\n  preis text DEFAULT '5 €',\n  n int CHECK (n >\n 0)\n);\n"
            "CREATE VIEW v AS\nSELECT preis\nFROM maße;\n";
        for (const Dialect dialect : allDialects) {
            const QStringList expected = printed(loaded({{"1_ä b.up.sql", sql}}, dialect).latest());
            QVERIFY(expected.contains("table maße"));
            for (const auto &[form, bytes] : savedForms(sql))
                QVERIFY2(printed(loaded({{"1_ä b.up.sql", bytes}}, dialect).latest()) == expected,
                         qPrintable(dialectName(dialect) + ", " + form));
        }
    }

    void enginesDifferOnMarksAndEmptyFiles()
    {
        const Files marked{{"1_a.up.sql", "\xef\xbb\xbfSELECT 1"}};
        QCOMPARE(rulesOf(loaded(marked).diagnostics), QStringList{"error byte-order-mark"});
        QCOMPARE(rulesOf(loaded(marked, Dialect::Sqlite).diagnostics), QStringList());
        QCOMPARE(rulesOf(loaded({{"1_a.up.sql", " \n"}}).diagnostics), QStringList());
        QCOMPARE(rulesOf(loaded({{"1_a.up.sql", " \n"}}, Dialect::MySql).diagnostics), QStringList{"error empty-file"});
    }

    void warnsOfTextThatOnlyLooksRight()
    {
        const Files pasted{{"1_a.up.sql", "-- a\u00a0b\nCREATE TABLE t (s text DEFAULT '\u00a0', n\u00a0int)"}};
        QCOMPARE(printed(loaded(pasted, Dialect::Sqlite).diagnostics).mid(1),
                 QStringList{"warning encoding 1_a.up.sql:2:38"});
        const Files oldMac{{"1_a.up.sql", "-- tables\rCREATE TABLE t (n int);\r"}};
        QCOMPARE(rulesOf(loaded(oldMac, Dialect::Sqlite).diagnostics), QStringList{"warning encoding"});
        QCOMPARE(loaded(oldMac).latest().tableNames(), QStringList{"t"});
        QCOMPARE(rulesOf(loaded(oldMac).diagnostics), QStringList());
    }

    void aBrokenFileDoesNotHideTheRest()
    {
        const History history =
            loaded({{"1_a.up.sql", "CREATE TABLE a (id int);\nCREATE TABEL b (id int);\nCREATE TABLE c (id int);"},
                    {"2_b.up.sql", "ALTER TABLE b ADD n int; ALTER TABLE c ADD n int;"}});
        QCOMPARE(printed(history.diagnostics).mid(1),
                 (QStringList{"error syntax 1_a.up.sql:2:8", "warning unknown-table 2_b.up.sql:1:13"}));
        QCOMPARE(history.latest().table("c")->columnNames(), (QStringList{"id", "n"}));
        QVERIFY(!history.latest().isCertain());
    }

    void aMissingSemicolonBeforeCommitIsOneProblem()
    {
        QCOMPARE(rulesOf(loaded({{"1_a.up.sql", "BEGIN; CREATE TABLE a (n int)\nCOMMIT;"}}).diagnostics),
                 QStringList{"error syntax"});
    }

    void aDownRunsAgainstItsUpAndLeavesNoTrace()
    {
        for (const Dialect dialect : allDialects) {
            const History history = loaded({{"1_a.up.sql", "CREATE TABLE a (id int)"},
                                            {"1_a.down.sql", "DROP TABLE a"},
                                            {"2_b.up.sql", "ALTER TABLE a ADD n int"},
                                            {"2_b.down.sql", "ALTER TABLE a DROP COLUMN m"}},
                                           dialect);
            QCOMPARE(rulesOf(history.diagnostics), QStringList{"error unknown-column"});
            QCOMPARE(history.diagnostics[0].migration, "2");
            QCOMPARE(history.diagnostics[0].direction, Direction::Down);
            QCOMPARE(printed(*history.migrations[0].down), QStringList{"Drop table a"});
        }
    }

    void theTrackingTableIsThereForThoseWhoUseIt()
    {
        const Files files{{"1_a.up.sql", "ALTER TABLE applied ADD note text"}};
        QCOMPARE(rulesOf(loaded(files).diagnostics), QStringList{"error unknown-table"});
        for (const Dialect dialect : allDialects)
            QCOMPARE(
                rulesOf(loaded(files + Files{{"migrascope.toml", "[runner]\nx-migrations-table = 'applied'"}}, dialect)
                            .diagnostics),
                QStringList());
        QVERIFY(loaded({{"1_a.up.sql", "SELECT 1"}}).latest().tables().isEmpty());
    }

    void multiStatementCutsAtEverySemicolon()
    {
        const Files option{{"migrascope.toml", "[runner]\nx-multi-statement = true"}};
        const Files indexes{{"1_a.up.sql", "CREATE TABLE a (n int); CREATE INDEX CONCURRENTLY ON a (n);"}};
        QCOMPARE(rulesOf(loaded(indexes).diagnostics), QStringList{"error concurrently-in-transaction"});
        QCOMPARE(rulesOf(loaded(indexes + option).diagnostics), QStringList());
        QVERIFY(rulesOf(loaded(Files{{"1_a.up.sql", "SELECT 'a;b';"}} + option).diagnostics).contains("error syntax"));
    }

    void sqliteFilesAreWrappedUnlessTheOptionIsSet()
    {
        const Files own{{"1_a.up.sql", "BEGIN; CREATE TABLE a (n int); COMMIT;"}};
        QCOMPARE(rulesOf(loaded(own, Dialect::Sqlite).diagnostics), QStringList{"error nested-transaction"});
        QCOMPARE(
            rulesOf(
                loaded(own + Files{{"migrascope.toml", "[runner]\nx-no-tx-wrap = true"}}, Dialect::Sqlite).diagnostics),
            QStringList());
    }

    void providedSchemasAreNeverMissing()
    {
        const Files files{{"1_a.up.sql", "CREATE TABLE profile (id uuid REFERENCES auth.users (id))"}};
        QCOMPARE(rulesOf(loaded(files).diagnostics), QStringList{"error unknown-table"});
        QCOMPARE(rulesOf(loaded(files + Files{{"migrascope.toml", "provided-schemas = ['auth']"}}).diagnostics),
                 QStringList());
    }

    void mistakesInTheSettingsAreReported()
    {
        const History history = loaded(
            {{"1_a.up.sql", "SELECT 1"}, {"migrascope.toml", "dialect = 'oracle'\n[runner]\nx-no-tx-warp = true"}});
        QCOMPARE(printed(history.diagnostics).first(2), (QStringList{"error invalid-structure migrascope.toml:1:11",
                                                                     "warning invalid-structure migrascope.toml:3:1"}));
    }

    void detectsTheDialect_data()
    {
        QTest::addColumn<QString>("folder");
        QTest::addColumn<QByteArray>("sql");
        QTest::addColumn<QString>("expected");
        const auto row = [](const char *title, const char *folder, const char *sql, const char *expected) {
            QTest::newRow(title) << folder << QByteArray(sql) << expected;
        };
        row("postgres", "a/b/c", "CREATE TABLE t (id bigserial, at timestamptz)", "PostgreSQL (detected from the SQL)");
        row("mysql", "a/b/c", "CREATE TABLE `t` (id int AUTO_INCREMENT) ENGINE=InnoDB",
            "MySQL (detected from the SQL)");
        row("sqlite with borrowed types", "a/b/c",
            "CREATE TABLE t (n INTEGER PRIMARY KEY AUTOINCREMENT, id uuid, j jsonb)", "SQLite (detected from the SQL)");
        row("words in comments and names", "a/b/c", "-- AUTO_INCREMENT\nCREATE TABLE t (charset text, pragma text)",
            "PostgreSQL (assumed)");
        row("path", "a/sqlite3/c", "CREATE TABLE t (id int)", "SQLite (detected from the path)");
        row("sql against the path", "a/pg/c", "CREATE TABLE `t` (id int AUTO_INCREMENT) ENGINE=InnoDB",
            "MySQL (detected from the SQL)");
        row("settings", "set/b/c", "CREATE TABLE t (id bigserial)", "SQLite (from the project's settings)");
    }

    void detectsTheDialect()
    {
        QFETCH(QString, folder);
        QFETCH(QByteArray, sql);
        QTEST(loaded({{folder + "/1_a.up.sql", sql}, {"set/migrascope.toml", "dialect = 'sqlite'"}}, std::nullopt)
                  .dialect->text(),
              "expected");
    }
};

MIGRASCOPE_TEST(RunnerTest)
#include "runner_test.moc"
