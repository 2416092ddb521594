#include "tests/app/dry_run/staged_history.h"
#include "tests/support/engine_rows.h"
#include "tests/support/test_registry.h"

using namespace migrascope;
using namespace migrascope::testing;

namespace {

constexpr auto notesTable = "CREATE TABLE notes (id integer PRIMARY KEY, body varchar(20), stars integer);";
constexpr auto noteRows = "INSERT INTO notes VALUES (1, 'a', 1), (2, 'b', 1);";

QString notesOf(const CliResult &result)
{
    return result["notes"].toVariant().toStringList().join(' ');
}

} // namespace

class DryRunCommandTest : public QObject {
    Q_OBJECT

private slots:
    void everyExampleRunsWithNoDatabase_data()
    {
        QTest::addColumn<QString>("example");
        for (const QString &example : QDir(examplePath()).entryList(QDir::Dirs | QDir::NoDotAndDotDot))
            QTest::newRow(qPrintable(example)) << example;
    }

    void everyExampleRunsWithNoDatabase()
    {
        QFETCH(QString, example);
        const CliResult result = cli(examplePath(example), "dry-run . --output json");
        QVERIFY2(result.status == 0 && result["ok"].toBool(), qPrintable(result.out + result.err));
        QCOMPARE(result["mode"], "scratch");
        QVERIFY(eachMigration(result, "outcome").contains("passed"));
        QCOMPARE(result["unpredicted"].toArray(), QJsonArray());
    }

    void saysWhatReplayCouldNotPredict()
    {
        StagedHistory history(Dialect::Postgres, notesTable, noteRows);
        history.add("DO $$ BEGIN EXECUTE 'ALTER TABLE notes ADD c' || (SELECT count(*) FROM notes) || ' int'; END $$;");
        const CliResult result = history.dryRun();
        QCOMPARE(result["changes"][0]["kind"], "add-column");
        QVERIFY2(QJsonDocument(result["notes"].toArray()).toJson().contains("2_step.up.sql"), qPrintable(result.out));
    }

    void measuresEachStatementOnPostgres()
    {
        StagedHistory history(Dialect::Postgres, notesTable, noteRows);
        history.add("UPDATE notes SET stars = 2;\nALTER TABLE notes ALTER stars TYPE bigint;");
        history.add("SELECT 1;\n\nSELECT stars,\n  wrong FROM notes;\nSELECT 2;");
        history.add("DROP TABLE notes;");
        const CliResult result = history.dryRun();
        QCOMPARE(result.status, 1);
        QCOMPARE(result["ok"], false);
        QCOMPARE(result["mode"], "copy");
        QCOMPARE(eachMigration(result, "outcome"), "passed failed not-run");
        const QJsonValue statements = result["migrations"][0]["statements"];
        QCOMPARE(statements[0]["rows"], 2);
        QCOMPARE(statements[1]["line"], 2);
        QCOMPARE(statements[1]["locks"],
                 QJsonArray{QJsonObject({{"table", "notes"}, {"mode", "AccessExclusiveLock"}})});
        QCOMPARE(statements[1]["rewrites"], QJsonArray{"notes"});
        const QJsonValue error = result["migrations"][1]["statements"][1]["error"];
        QCOMPARE(error["code"], "42703");
        QCOMPARE(error["line"], 4);
        QCOMPARE(error["column"], 3);
        QCOMPARE(result["changes"].toArray().size(), 1);
        QCOMPARE(result["changes"][0]["kind"], "alter-column");
    }

    void copiesForARoleThatCanOnlyRead_data() { addEngineRows(); }

    void copiesForARoleThatCanOnlyRead()
    {
        QFETCH(Dialect, dialect);
        StagedHistory history(dialect, notesTable, noteRows);
        history.add("DELETE FROM notes;");
        const CliResult result = cli(history.path(), "dry-run . --output json --database " +
                                                         Target::urlOf(history.target().readerAddress()));
        QVERIFY2(result.status == 0, qPrintable(result.out + result.err));
        QCOMPARE(result["migrations"][0]["statements"][0]["rows"], 2);
    }

    void oneRoundTripFindsEveryBadDown_data() { addEngineRows(); }

    void oneRoundTripFindsEveryBadDown()
    {
        QFETCH(Dialect, dialect);
        StagedHistory history(dialect, notesTable, noteRows);
        history.add("ALTER TABLE notes ADD a integer;", "ALTER TABLE notes DROP COLUMN a;");
        history.add("ALTER TABLE notes ADD b integer;", "DELETE FROM notes; DROP TABLE absent;");
        history.add("CREATE INDEX by_body ON notes (body);", "-- Nothing to do.\nSELECT 1;");
        history.add("CREATE TABLE tags (id integer);", "DELETE FROM notes; DROP TABLE tags;");
        history.add("UPDATE notes SET a = 1, b = 2;");
        const CliResult result = history.dryRun("--round-trip");
        QVERIFY2(result.status == 1, qPrintable(result.out + result.err));
        QCOMPARE(eachMigration(result, "outcome"), "passed passed passed passed passed");
        QCOMPARE(eachMigration(result, "roundTrip"), "restored failed differs restored no-down");
        QCOMPARE(result["migrations"][2]["roundTripDetails"]["differences"][0]["name"], "by_body");
        QCOMPARE(result["migrations"][4]["statements"][0]["rows"], 2);
    }

    void saysWhenThereWereNoRows()
    {
        StagedHistory history(Dialect::Sqlite, notesTable, noteRows);
        history.add("CREATE UNIQUE INDEX one ON notes (stars);");
        QCOMPARE(history.dryRun().status, 1);
        const CliResult withoutRows = history.dryRun("--data none");
        QCOMPARE(withoutRows.status, 0);
        QVERIFY(notesOf(withoutRows).contains("had no rows"));
        QCOMPARE(history.target().execute("DELETE FROM notes"), "");
        QVERIFY(notesOf(history.dryRun()).contains("with no rows: notes"));
    }

    void runsOnlyTheChosenRange()
    {
        StagedHistory history(Dialect::Sqlite, notesTable, noteRows);
        for (const QString column : {"a", "b", "c"})
            history.add("ALTER TABLE notes ADD " + column + " integer;");
        QCOMPARE(eachMigration(history.dryRun("--to 3"), "id"), "2 3");
        QCOMPARE(eachMigration(history.dryRun("--after 3"), "id"), "4");
        const CliResult fromEmpty = cli(history.path(), "dry-run . --output json --dialect sqlite --after 2 --to 3");
        QCOMPARE(eachMigration(fromEmpty, "id"), "3");
        QCOMPARE(fromEmpty["changes"].toArray().size(), 1);
        const CliResult nothing = history.dryRun("--to 1");
        QCOMPARE(nothing.status, 0);
        QCOMPARE(eachMigration(nothing, "id"), "");
    }

    void tellsWhatReplayDidNotPredictFromEarlierDrift()
    {
        StagedHistory history(Dialect::Postgres, notesTable,
                              "CREATE TABLE stray (a int); CREATE INDEX IF NOT EXISTS wanted ON stray (a);");
        history.add("CREATE INDEX IF NOT EXISTS wanted ON notes (body);");
        const CliResult result = history.dryRun("--mode rollback");
        QVERIFY2(result.status == 0, qPrintable(result.out + result.err));
        QCOMPARE(result["changes"], QJsonArray());
        QCOMPARE(result["unpredicted"].toArray().size(), 1);
        QCOMPARE(result["unpredicted"][0]["name"], "wanted");
    }

    void refusesWhatCannotBeDone()
    {
        StagedHistory history(Dialect::Sqlite, notesTable, noteRows);
        history.add("SELECT 1;");
        const auto refuses = [](const CliResult &result, const QString &words) {
            return result.status == 2 && result.out.isEmpty() && result.err.contains(words);
        };
        QVERIFY(refuses(history.dryRun("--mode rollback"), "PostgreSQL only"));
        QVERIFY(refuses(history.dryRun("--mode apply"), "--mode must be"));
        QVERIFY(refuses(history.dryRun("--dialect mysql"), "another option"));
        QVERIFY(refuses(history.dryRun("--after 2 --to 1"), "must come after"));
        QVERIFY(refuses(cli(history.path(), "dry-run . --mode copy"), "needs --database"));
        QCOMPARE(history.target().execute("UPDATE schema_migrations SET dirty = 1"), "");
        QVERIFY(refuses(history.dryRun(), "dirty"));
        QCOMPARE(history.dryRun("--after 1").status, 0);
        QVERIFY(refuses(StagedHistory(Dialect::MySql, notesTable, noteRows).dryRun("--mode rollback"),
                        "commits at every DDL"));
    }
};

MIGRASCOPE_TEST(DryRunCommandTest)
#include "dry_run_command_test.moc"
