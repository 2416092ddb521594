#include "formats/golang_migrate/golang_migrate_format.h"
#include "models/history/load_memory.h"
#include "models/runbook/runbook.h"
#include "tests/formats/golang_migrate/folder.h"
#include "tests/support/engine_rows.h"
#include "tests/support/printing.h"
#include "tests/support/runbooks/trial.h"
#include "tests/support/test_registry.h"

using namespace migrascope;
using namespace migrascope::testing;

namespace {

Trial trialOf(const Files &files, Dialect dialect = Dialect::Postgres, const UrlOptions &options = {})
{
    return {MigrationFolder(files, dialect).load(), dialect, options};
}

Files threeTables()
{
    return {{"1_a.up.sql", "CREATE TABLE a (id int);"},
            {"1_a.down.sql", "DROP TABLE a;"},
            {"2_b.up.sql", "CREATE TABLE b (id int);"},
            {"2_b.down.sql", "DROP TABLE b;"},
            {"5_c.up.sql", "CREATE TABLE c (id int);"}};
}

} // namespace

class RunbookTest : public QObject {
    Q_OBJECT

private slots:
    void readsEveryKindOfRecord_data() { addEngineRows(); }
    void readsEveryKindOfRecord()
    {
        QFETCH(Dialect, dialect);
        Trial trial = trialOf(threeTables(), dialect);
        const auto after = [&](const QString &sql) { return trial.database().execute(sql).append(trial.record()); };
        QCOMPARE(trial.record(), "untracked");
        QCOMPARE(trial.apply(0), "");
        QCOMPARE(trial.record(), "applied");
        QCOMPARE(trial.apply(2), "");
        QCOMPARE(trial.record(), "applied 1 2");
        QCOMPARE(after("UPDATE schema_migrations SET version = 5, dirty = true"), "applied 1 2; dirty 5");
        QCOMPARE(after("UPDATE schema_migrations SET version = -1"), "applied; dirty -1");
        QCOMPARE(after("UPDATE schema_migrations SET version = 3, dirty = false"), "applied 1 2; unknown 3; refused");
        QVERIFY(trial.refusal().contains("no migration found for version 3"));
        QCOMPARE(after("DROP TABLE schema_migrations; CREATE TABLE schema_migrations (version varchar(20))"),
                 "untracked; refused");
        QVERIFY(trial.refusal().contains("another tool's"));
    }

    void goesOnFromTheRecordedVersion_data() { addEngineRows(); }
    void goesOnFromTheRecordedVersion()
    {
        QFETCH(Dialect, dialect);
        Trial trial = trialOf(threeTables(), dialect);
        QCOMPARE(trial.apply(1), "");
        QCOMPARE(trial.onCopy({.roundTrip = true}), "passed restored, passed no-down");
        QCOMPARE(printed(trial.report().result.changes), (QStringList{"Add table b", "Add table c"}));
        QCOMPARE(trial.record(), "applied 1");
    }

    void theExamplePassesFromEmptyAndFromPartWay()
    {
        Trial trial(loadHistory<golang_migrate::GolangMigrateFormat>(examplePath("shop")), Dialect::Postgres);
        QCOMPARE(trial.fromEmpty(), allPassed(10));
        QCOMPARE(trial.apply(6), "");
        QCOMPARE(trial.onCopy(), allPassed(4));
        QCOMPARE(trial.report().notes.filter("difference"), QStringList());
    }

    void aMigrationSeesItsOwnVersionMarkedDirty_data() { addEngineRows(); }
    void aMigrationSeesItsOwnVersionMarkedDirty()
    {
        QFETCH(Dialect, dialect);
        Trial trial = trialOf({{"7_a.up.sql", "CREATE TABLE seen (version bigint);\n"
                                              "INSERT INTO seen SELECT version FROM schema_migrations "
                                              "WHERE dirty AND version = 7;"}},
                              dialect);
        QCOMPARE(trial.fromEmpty(), "passed");
        QCOMPARE(trial.report().migrations[0].statements[1].execution.rows, 1);
    }

    void aFileThatLeavesItsTransactionOpenFails_data() { addEngineRows(); }
    void aFileThatLeavesItsTransactionOpenFails()
    {
        QFETCH(Dialect, dialect);
        Trial trial = trialOf({{"1_a.up.sql", "CREATE TABLE a (id int);\nBEGIN;\nINSERT INTO a VALUES (1);"}}, dialect,
                              {{"x-no-tx-wrap", "true"}});
        QVERIFY2(trial.onCopy().startsWith("failed"), qPrintable(trial.failure()));
        QVERIFY2(trial.failure().contains("record the version"), qPrintable(trial.failure()));
    }

    void aDownThatTakesTheTrackingTableAlongFails()
    {
        Trial trial = trialOf({{"1_a.up.sql", "CREATE TABLE a (id int);"},
                               {"1_a.down.sql", "DROP SCHEMA public CASCADE; CREATE SCHEMA public;"}});
        QCOMPARE(trial.fromEmpty({.roundTrip = true}), "passed failed");
        QVERIFY(trial.report().migrations[0].roundTrip->summary.contains("schema_migrations"));
    }

    void allFilesShareOneConnection()
    {
        Trial trial = trialOf({{"1_a.up.sql", "CREATE SCHEMA app; SET search_path = app;"},
                               {"2_b.up.sql", "CREATE TABLE b (id int);"},
                               {"3_c.down.sql", "SELECT 1;"},
                               {"4_d.up.sql", ""}});
        QCOMPARE(trial.fromEmpty(), allPassed(4));
        QVERIFY(trial.report().result.after.table("app.b"));
    }

    void theUrlDecidesHowAPostgresFileIsCut()
    {
        const Files files{{"1_a.up.sql", "CREATE TABLE a (id int);\nCREATE INDEX CONCURRENTLY ON a (id);\n"},
                          {"2_b.up.sql", "SELECT 1;\nSELECT 'a;b';"},
                          {"migrascope.toml", "[runner]\nx-multi-statement = true\n"}};
        Trial whole = trialOf(files, Dialect::Postgres, {{"x-multi-statement", "0"}});
        QCOMPARE(whole.onCopy(), "failed, not-run; 25001 at line 2");
        QVERIFY(whole.failure().contains("a file to itself"));
        QCOMPARE(whole.fromEmpty(), "passed, failed; 42601 at line 2");
        QVERIFY(whole.failure().contains("after every semicolon"));
    }

    void sqliteFilesAreWrappedUnlessTheUrlSaysOtherwise()
    {
        const Files files{{"1_a.up.sql", "CREATE TABLE a (id int);\nVACUUM;"}};
        Trial wrapped = trialOf(files, Dialect::Sqlite);
        QCOMPARE(wrapped.onCopy(), "failed; SQLITE_ERROR at line 2");
        QVERIFY(wrapped.failure().contains("x-no-tx-wrap"));
        QCOMPARE(printed(wrapped.report().result.changes), QStringList());
        QCOMPARE(trialOf(files, Dialect::Sqlite, {{"x-no-tx-wrap", "T"}}).onCopy(), "passed");
        QCOMPARE(trialOf(files, Dialect::Sqlite, {{"x-no-tx-wrap", "yes"}}).onCopy(),
                 "golang-migrate refuses x-no-tx-wrap=yes. Write true or false.");
    }

    void theUrlNamesTheTrackingTable()
    {
        Trial dotted = trialOf(threeTables(), Dialect::Postgres, {{"x-migrations-table", "ops.\"log"}});
        QCOMPARE(dotted.apply(1), "");
        QCOMPARE(dotted.database().value(R"(SELECT version FROM public."ops.""log")"), "1");
        QCOMPARE(dotted.record(), "applied 1");

        Trial quoted = trialOf(threeTables(), Dialect::Postgres,
                               {{"x-migrations-table", R"("ops"."log")"}, {"x-migrations-table-quoted", "1"}});
        QCOMPARE(quoted.database().execute("CREATE SCHEMA ops"), "");
        QCOMPARE(quoted.apply(2), "");
        QCOMPARE(quoted.database().value("SELECT version FROM ops.log"), "2");
        QCOMPARE(quoted.onCopy(), "passed");
        QCOMPARE(quoted.report().notes.filter("difference"), QStringList());
    }

    void theUrlsSearchPathMovesWhatIsExpected()
    {
        Trial trial = trialOf(threeTables(), Dialect::Postgres, {{"search_path", "App,public"}});
        QCOMPARE(trial.database().execute("CREATE SCHEMA app"), "");
        QCOMPARE(trial.apply(2), "");
        QCOMPARE(trial.database().value("SELECT version FROM app.schema_migrations"), "2");
        QCOMPARE(trial.onCopy(), "passed");
        QCOMPARE(printed(trial.report().result.changes), QStringList{"Add table app.c"});
        QCOMPARE(trial.report().notes.filter("difference"), QStringList());
    }

    void providedSchemasAreThereAndTheirContentsAreNoDrift()
    {
        Trial trial = trialOf({{"1_a.up.sql", "CREATE TABLE auth.ours (id int);"},
                               {"2_b.up.sql", "CREATE TABLE b (id int REFERENCES auth.users);"},
                               {"migrascope.toml", "provided-schemas = ['auth']"}});
        QCOMPARE(trial.fromEmpty(), "passed, failed; 42P01 at line 1");
        QCOMPARE(trial.report().notes.filter("made empty: auth").size(), 1);
        QCOMPARE(trial.database().execute("CREATE SCHEMA auth; CREATE TABLE auth.users (id int PRIMARY KEY)"), "");
        QCOMPARE(trial.onCopy(), allPassed(2));
        QCOMPARE(printed(trial.report().result.changes), (QStringList{"Add table auth.ours", "Add table b"}));
        QCOMPARE(trial.report().notes.filter("difference"), QStringList());
    }

    void bytesReachTheEngineUnchanged_data()
    {
        QTest::addColumn<Dialect>("dialect");
        QTest::addColumn<QByteArray>("bytes");
        QTest::addColumn<QString>("expected");
        const QByteArray marked = "\xef\xbb\xbf-- a\nCREATE TABLE a (id int);";
        const QByteArray legacy = "CREATE TABLE a (id int);\n-- caf\xe9\n";
        QTest::newRow("mark, PostgreSQL") << Dialect::Postgres << marked << "failed; 42601 at line 1";
        QTest::newRow("mark, MySQL") << Dialect::MySql << marked << "failed; 1064 at line 1";
        QTest::newRow("mark, SQLite") << Dialect::Sqlite << marked << "passed";
        QTest::newRow("code page, PostgreSQL") << Dialect::Postgres << legacy << "failed; 22021 at line 2";
        QTest::newRow("code page, SQLite") << Dialect::Sqlite << legacy << "passed";
        QTest::newRow("code page, MySQL")
            << Dialect::MySql << QByteArray("CREATE TABLE a (t text);\nINSERT INTO a VALUES ('caf\xe9');")
            << "failed; 1366 at line 2";
        QTest::newRow("UTF-16") << Dialect::Sqlite << QByteArray("\xff\xfe;\0", 4) << "failed; simulated at line 1";
        QTest::newRow("blank, PostgreSQL") << Dialect::Postgres << QByteArray(" \n") << "passed";
        QTest::newRow("empty, MySQL") << Dialect::MySql << QByteArray() << "failed; 1065 at line 1";
    }
    void bytesReachTheEngineUnchanged()
    {
        QFETCH(Dialect, dialect);
        QFETCH(QByteArray, bytes);
        QTEST(trialOf({{"1_a.up.sql", bytes}}, dialect).fromEmpty(), "expected");
    }

    void aHistoryThatCannotRunSaysWhy()
    {
        Trial clashing = trialOf(MigrationFolder::named({"1_a.up.sql", "01_b.up.sql"}), Dialect::Sqlite);
        QVERIFY(clashing.fromEmpty().contains("two files have the version 1"));
        Trial foreign(MigrationFolder(threeTables()).load(), Dialect::Sqlite);
        QVERIFY(foreign.onCopy().startsWith("The history is written for PostgreSQL"));
    }

    void aResumedLoadHasItsRunbook()
    {
        const Project project(threeTables());
        const LoadOptions options{.dialect = Dialect::Sqlite, .memory = std::make_shared<LoadMemory>()};
        loadHistory<golang_migrate::GolangMigrateFormat>(project.path(), options);
        project.write("5_c.up.sql", "\nDROP TABLE c;");
        Trial trial(loadHistory<golang_migrate::GolangMigrateFormat>(project.path(), options), Dialect::Sqlite);
        QCOMPARE(trial.fromEmpty(), "passed, passed, failed; SQLITE_ERROR at line 2");

        const auto runbook = trial.history().runbook(trial.history(), {});
        QCOMPARE((*runbook)->forceCommand(2), "migrate force 5");
        QCOMPARE((*runbook)->forceCommand(-1), "migrate force -- -1");
    }
};

MIGRASCOPE_TEST(RunbookTest)
#include "runbook_test.moc"
