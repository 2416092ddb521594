#include "tests/formats/hasura/hasura_project.h"
#include "tests/support/runbooks/trial.h"
#include "tests/support/test_registry.h"

using namespace migrascope;
using namespace migrascope::testing;

namespace {

Trial trialOf(const Files &files, int configVersion)
{
    return {loadHasura(files, "version: " + QByteArray::number(configVersion) + "\nendpoint: ''\n"), Dialect::Postgres};
}

Files tablesIn(const QString &folder)
{
    return {{folder + "1_a/up.sql", "CREATE TABLE a (id int);"},
            {folder + "2_b/up.sql", "CREATE TABLE b (id int);"},
            {folder + "3_c/up.sql", "CREATE TABLE c (id int);"}};
}

QString recording(const QString &rows)
{
    return "CREATE SCHEMA IF NOT EXISTS hdb_catalog; DROP TABLE IF EXISTS hdb_catalog.schema_migrations; "
           "CREATE TABLE hdb_catalog.schema_migrations (version bigint PRIMARY KEY, dirty boolean NOT NULL); "
           "INSERT INTO hdb_catalog.schema_migrations VALUES " +
           rows;
}

} // namespace

class RunbookTest : public QObject {
    Q_OBJECT

private slots:
    void eachVersionIsRecordedSoAGapIsPending()
    {
        Trial trial = trialOf(tablesIn({}), 2);
        const auto after = [&](const QString &sql) { return trial.database().execute(sql).append(trial.record()); };
        QCOMPARE(trial.record(), "untracked");
        QCOMPARE(after(recording("(1, false), (3, true)")), "applied 1; dirty 3");
        QCOMPARE(after(recording("(1, false), (3, false), (9, false)")), "applied 1 3; unknown 9");
        QCOMPARE(trial.database().execute("CREATE TABLE a (id int); CREATE TABLE c (id int)"), "");
        QCOMPARE(trial.onCopy(), "passed");
        QCOMPARE(printed(trial.report().result.changes), QStringList{"Add table b"});
        QCOMPARE(after("CREATE TABLE hdb_catalog.migration_settings AS "
                       "SELECT 'migration_mode' AS setting, 'false' AS value"),
                 "applied 1 3; unknown 9; refused");
    }

    void version3ReadsTheStateOfItsOwnDatabase()
    {
        Trial trial = trialOf(tablesIn("sales/"), 3);
        const auto after = [&](const QString &sql) { return trial.database().execute(sql).append(trial.record()); };
        const auto stateIs = [](const QString &json) {
            return "UPDATE hdb_catalog.hdb_version SET cli_state = '" + json + '\'';
        };
        QCOMPARE(trial.record(), "untracked");
        QCOMPARE(after("CREATE TABLE a (id int)"), "untracked; refused");
        QVERIFY(trial.refusal().contains("metadata database"));
        QCOMPARE(trial.onCopy({.after = 0}), allPassed(2));

        QCOMPARE(
            after(recording("(1, false)") + "; CREATE TABLE hdb_catalog.hdb_version AS SELECT '{}'::jsonb cli_state"),
            "applied 1");
        QCOMPARE(after(stateIs(R"({"migrations": {"default": {"3": false}}, "isStateCopyCompleted": true})")),
                 "applied");
        QCOMPARE(after(stateIs(R"({"migrations": {"sales": {"1": false, "2": false, "10": true}}})")),
                 "applied 1 2; dirty 10; unknown 10");
    }

    void theExamplePassesFromEmptyAndFromPartWay()
    {
        Trial trial(loadHistory<hasura::HasuraFormat>(examplePath("helpdesk")), Dialect::Postgres);
        QCOMPARE(trial.fromEmpty({.roundTrip = true}), QStringList(11, "passed restored").join(", "));
        QCOMPARE(trial.apply(6), "");
        QStringList rows;
        for (int i = 0; i < 6; ++i)
            rows << '(' + trial.history().migrations[i].id + ", false)";
        QCOMPARE(trial.database().execute(recording(rows.join(", "))), "");
        QCOMPARE(trial.onCopy(), allPassed(5));
        QCOMPARE(trial.report().notes.filter("difference"), QStringList());
        QCOMPARE(trial.onCopy({.rollsBack = true}), allPassed(5));
    }

    void onlyVersion1RunsAllInOneTransaction()
    {
        const Files files{{"1_a/up.sql", "CREATE TYPE mood AS ENUM ('sad'); CREATE TABLE a (m mood);"},
                          {"2_b/up.sql", "ALTER TYPE mood ADD VALUE 'glad';"},
                          {"3_c/up.sql", "INSERT INTO a VALUES ('glad');"}};
        Trial first = trialOf(files, 1);
        QCOMPARE(first.fromEmpty({.after = 0}), "passed, failed; 55P04 at line 1");
        QCOMPARE(printed(first.report().result.changes), QStringList());
        QCOMPARE(first.report().notes.filter("one transaction").size(), 1);
        QCOMPARE(first.fromEmpty({.after = 1}), "passed");
        QCOMPARE(trialOf(files, 2).fromEmpty(), allPassed(3));
    }

    void theFlagsTakeAFileOutOfItsTransaction_data()
    {
        QTest::addColumn<QByteArray>("flag");
        QTest::addColumn<QString>("expected");
        QTest::newRow("none") << QByteArray() << "passed, failed, not-run; 25001 at line 2";
        QTest::newRow("marked") << QByteArray("per-migration-transaction = true")
                                << "passed, passed, failed; 25001 at line 1";
        QTest::newRow("all") << QByteArray("no-transaction = true") << allPassed(3);
    }
    void theFlagsTakeAFileOutOfItsTransaction()
    {
        QFETCH(QByteArray, flag);
        Trial trial = trialOf({{"migrascope.toml", "[runner]\n" + flag},
                               {"1_a/up.sql", "CREATE TABLE a (id int);"},
                               {"2_b/up.sql", "-- hasura:no-transaction\nCREATE INDEX CONCURRENTLY b ON a (id);"},
                               {"3_c/up.sql", "CREATE INDEX CONCURRENTLY c ON a (id);"}},
                              2);
        QTEST(trial.fromEmpty(), "expected");
        QCOMPARE(trial.failure().contains("migrascope.toml"), !trial.report().isOk());
    }

    void sqlRunsBeforeYamlAndMetadataGetsReplaysVerdict()
    {
        Trial trial = trialOf({{"1_a/up.sql", "CREATE TABLE a (id int, note text);"},
                               {"1_a/up.yaml", runSql("INSERT INTO a VALUES (1)") + action("track_table", "name: a") +
                                                   permit("select", "a", "columns: [note], filter: {}")},
                               {"2_b/up.yaml", action("insert", "table: a, objects: [{id: 2}]")},
                               {"3_c/up.yaml", runSql("SELECT 1") + runSql("ALTER TABLE a DROP note")}},
                              1);
        QCOMPARE(trial.fromEmpty(), "passed, not-rehearsable, failed; simulated at line 2");
        QVERIFY2(trial.failure().contains("still used by select permission"), qPrintable(trial.failure()));
        using enum database::StatementResult::Kind;
        QList<database::StatementResult::Kind> kinds;
        for (const database::StatementResult &statement : trial.report().migrations[0].statements)
            kinds << statement.kind;
        QCOMPARE(kinds, (QList{Written, Written, Simulated, Simulated}));

        Trial untracked =
            trialOf({{"1_a/up.yaml", runSql("CREATE TABLE a ()") + permit("delete", "a", "filter: {}")}}, 1);
        QCOMPARE(untracked.fromEmpty(), "failed; simulated at line 2");
        QCOMPARE(printed(untracked.report().result.changes), QStringList());
    }

    void theServersObjectsAreThereAndAreNoChange()
    {
        Trial trial =
            trialOf({{"1_a/up.sql", "CREATE TABLE a (id uuid DEFAULT public.gen_random_uuid(), actor json);\n"
                                    "INSERT INTO a (actor) VALUES (current_setting('hasura.user')::json);\n"
                                    "DELETE FROM hdb_catalog.event_log WHERE delivered;"},
                     {"1_a/up.yaml", action("track_table", "name: a") +
                                         action("create_event_trigger", "name: e, table: a, webhook_from_env: HOOK, "
                                                                        "insert: {columns: '*'}")},
                     {"2_b/up.sql", R"(ALTER TABLE a DISABLE TRIGGER "notify_hasura_e_INSERT";)"},
                     {"3_c/up.yaml", action("delete_event_trigger", "name: e")},
                     {"4_d/up.sql", R"(ALTER TABLE a ENABLE TRIGGER "notify_hasura_e_INSERT";)"}},
                    1);
        QCOMPARE(trial.fromEmpty({.to = 1}), allPassed(2));
        QCOMPARE(printed(trial.report().result.changes), QStringList{"Add table a"});
        QCOMPARE(trial.fromEmpty(), "passed, passed, passed, failed; 42704 at line 1");
    }

    void theViewsOfAnOldServerDoNotBlockAChange()
    {
        Trial trial = trialOf(
            {{"1_a/up.sql", "CREATE TABLE a (id int);"}, {"2_b/up.sql", "ALTER TABLE a ALTER id TYPE bigint;"}}, 1);
        QCOMPARE(trial.apply(1), "");
        QCOMPARE(trial.database().execute(recording("(1, false); CREATE VIEW hdb_views.inserts AS TABLE a")), "");
        QCOMPARE(trial.onCopy(), "passed");
    }

    void whatHasuraWouldNotRunSaysWhy()
    {
        QCOMPARE(trialOf({{"1_a/down.sql", "SELECT 1"}}, 2).fromEmpty(), "failed; simulated at line 1");
        QCOMPARE(trialOf({{"1_a/up.sql", "\xef\xbb\xbfSELECT 1"}}, 2).fromEmpty(), "failed; 42601 at line 1");
        QVERIFY(trialOf({{"1_a/up.yaml", runSql("SELECT 1")}, {"1_a/down.yaml", "- {"}}, 1)
                    .fromEmpty()
                    .contains("cannot read 1_a/down.yaml"));
        QVERIFY(trialOf({{"1_a/up.sql", "SELECT 1"}, {"1_b/up.sql", "SELECT 2"}}, 2)
                    .fromEmpty()
                    .contains("two files have the version 1"));
        QVERIFY(Trial(loadHasura(tablesIn({})), Dialect::Sqlite).onCopy().contains("cannot run on SQLite"));
    }
};

MIGRASCOPE_TEST(RunbookTest)
#include "runbook_test.moc"
