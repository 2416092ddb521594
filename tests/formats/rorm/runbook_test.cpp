#include "tests/formats/rorm/operations.h"
#include "tests/support/engine_rows.h"
#include "tests/support/runbooks/trial.h"
#include "tests/support/test_registry.h"

using namespace migrascope;
using namespace migrascope::testing;
using namespace migrascope::testing::operations;

namespace {

/// The history is loaded with no engine named, so the runbook must stand on the request alone.
Trial trialOf(const QList<QStringList> &migrations, Dialect dialect, const UrlOptions &options = {})
{
    return {loadFiles(chainOf(migrations)), dialect, options};
}

QList<QStringList> threeMigrations()
{
    return {{createModel("team", {field("seen", "datetime", {"auto_update_time"})})},
            {createModel("member", {field("name", "varchar", {"max_length = 20", "not_null"})})},
            {createField("member", field("team", "int64", {refersTo("team")}))}};
}

} // namespace

class RunbookTest : public QObject {
    Q_OBJECT

private slots:
    void theNewestRowSaysWhereItStands_data() { addEngineRows(); }
    void theNewestRowSaysWhereItStands()
    {
        QFETCH(Dialect, dialect);
        Trial trial = trialOf(threeMigrations(), dialect);
        const auto after = [&](const QString &sql) { return trial.database().execute(sql).append(trial.record()); };
        QCOMPARE(trial.record(), "untracked");
        QCOMPARE(trial.apply(0), "");
        QCOMPARE(trial.record(), "applied");
        QCOMPARE(trial.apply(2), "");
        QCOMPARE(trial.record(), "applied 1 2");
        QCOMPARE(trial.onCopy({.roundTrip = true}), "passed no-down");
        QCOMPARE(trial.report().notes.filter("difference"), QStringList());

        const QString insert = "INSERT INTO _rorm__last_migration (id, migration_id) VALUES ";
        QCOMPARE(after(insert + "(10, 1)"), "applied 1");
        QCOMPARE(after(insert + "(11, 8)"), "applied 1 2; unknown 8; refused");
        QCOMPARE(after("ALTER TABLE _rorm__last_migration RENAME COLUMN migration_id TO migration_name"),
                 "untracked; refused");
    }

    void passesFromEmptyWithNoSurprise_data() { addEngineRows(); }
    void passesFromEmptyWithNoSurprise()
    {
        QFETCH(Dialect, dialect);
        Trial trial = trialOf(threeMigrations(), dialect, {{"x-migrations-table", "progress"}});
        QCOMPARE(trial.onCopy(), allPassed(3));
        QCOMPARE(trial.report().result.after.tableNames(), (QStringList{"member", "team"}));
        QCOMPARE(trial.report().migrations[0].statements[0].kind, database::StatementResult::Kind::Generated);
        QCOMPARE(trial.apply(1), "");
        QCOMPARE(trial.database().value("SELECT migration_id FROM progress"), "1");
    }

    void theExamplePassesFromEmptyAndFromPartWay()
    {
        Trial trial(loadHistory<rorm::RormFormat>(examplePath("accounts")), Dialect::Postgres);
        QCOMPARE(trial.fromEmpty(), allPassed(10));
        QCOMPARE(trial.apply(4), "");
        QCOMPARE(trial.onCopy(), allPassed(6));
        QCOMPARE(trial.report().notes.filter("difference"), QStringList());
        const QByteArray before = trial.database().dump();
        QCOMPARE(trial.onCopy({.rollsBack = true}), allPassed(6));
        QCOMPARE(trial.database().dump(), before);
    }

    void theEngineIsSqliteUnlessOneIsNamed()
    {
        const auto engineOf = [](const Files &more) {
            return database::engineOf({std::make_shared<History>(loadFiles(chainOf(threeMigrations()) + more))});
        };
        QCOMPARE(engineOf({}), Dialect::Sqlite);
        QCOMPARE(engineOf({{"database.toml", "[Database]\nDriver = 'Postgres'"}}), Dialect::Postgres);
        QCOMPARE(engineOf({{"migrascope.toml", "dialect = 'mysql'"}}), Dialect::MySql);
    }

    void aReplacerIsAppliedOnceAllThatItReplacesAre()
    {
        const QString squash = "Initial = true\nDependency = ``\nReplaces = [`0001_step`, `0002_step`]";
        const Files files = chainOf(threeMigrations()) + Files{{"0009_squash.toml", migration(squash)}};
        Trial published(loadFiles(files), Dialect::Sqlite);
        const auto after = [](Trial &trial, const QString &rows) {
            return trial.database()
                .execute("INSERT INTO _rorm__last_migration (migration_id) VALUES " + rows)
                .append(trial.record());
        };
        QCOMPARE(published.apply(0), "");
        QCOMPARE(after(published, "(1)"), "applied; refused");
        QVERIFY(published.refusal().contains("0009_squash.toml"));
        QCOMPARE(after(published, "(2)"), "applied 9");
        QCOMPARE(after(published, "(3)"), "applied 9 3");

        Trial released(loadFiles(chainOf(threeMigrations()) +
                                 Files{{"0009_squash.toml", migration("Initial = true\nReplaces = [1, 2]")}}),
                       Dialect::Sqlite);
        QCOMPARE(released.fromEmpty(), allPassed(3));
        QCOMPARE(released.apply(0), "");
        QCOMPARE(after(released, "(9)"), "applied; unknown 9; refused");
    }

    void thePublishedSpellingRuns()
    {
        const QString added = operation("AddField", "Name = `team`, Field = " + field("size", "uint8", {"NotNull"}));
        Trial trial(loadFiles({{"0001_a.toml", migration("Initial = true\nDependency = ``", {createModel("team")})},
                               {"0002_b.toml", migration("Initial = false\nDependency = `0001_a`", {added})}}),
                    Dialect::Sqlite);
        QCOMPARE(trial.fromEmpty(), allPassed(2));
        QCOMPARE(trial.report().notes.filter("published spelling").size(), 1);
    }

    void sqlThatIsKnownToFailFailsAndSaysWhy_data()
    {
        QTest::addColumn<Dialect>("dialect");
        QTest::addColumn<QString>("added");
        QTest::addColumn<QString>("code");
        QTest::newRow("enum") << Dialect::Postgres << field("a", "choices", {"choices = [`x`]"}) << "42704";
        QTest::newRow("unique") << Dialect::Sqlite << field("a", "int32", {"unique"}) << "SQLITE_ERROR";
        QTest::newRow("double") << Dialect::MySql << field("a", "double_number") << "1064";
        QTest::newRow("no type") << Dialect::Sqlite << field("a", "macaddress") << "simulated";
    }
    void sqlThatIsKnownToFailFailsAndSaysWhy()
    {
        QFETCH(Dialect, dialect);
        QFETCH(QString, added);
        QFETCH(QString, code);
        Trial trial = trialOf({{createModel("team")}, {createField("team", added)}}, dialect);
        QCOMPARE(trial.fromEmpty(), "passed, failed; " + code + " at line 7");
        QVERIFY2(trial.failure().contains("(unsupported-sql)"), qPrintable(trial.failure()));
    }

    void sqlThatPassesAndBreaksUpdatesIsNoted()
    {
        const QString rename = operation("RenameField", "TableName = `team`, Old = `seen`, New = `met`");
        Trial trial = trialOf({threeMigrations().first(), {rename}}, Dialect::Postgres);
        QCOMPARE(trial.fromEmpty(), allPassed(2));
        QCOMPARE(trial.report().notes.filter("breaks every update").size(), 1);
    }

    void eachMigrationIsOneTransactionWithForeignKeysOn()
    {
        Trial trial = trialOf(threeMigrations()
                                  << QStringList{createModel("lost"), rawSql("INSERT INTO member VALUES (1, 'a', 7)")},
                              Dialect::Sqlite);
        QCOMPARE(trial.fromEmpty(), allPassed(3) + ", failed; SQLITE_CONSTRAINT_FOREIGNKEY at line 8");
        QCOMPARE(trial.report().result.after.tableNames(), (QStringList{"member", "team"}));
    }

    void onlySqliteTakesSeveralStatementsInOneOperation()
    {
        const QList<QStringList> migrations{{rawSql("CREATE TABLE a (id int); CREATE TABLE b (id int);")}};
        QCOMPARE(trialOf(migrations, Dialect::Sqlite).fromEmpty(), "passed");
        QCOMPARE(trialOf(migrations, Dialect::Postgres).fromEmpty(), "failed; simulated at line 6");
    }

    void aBrokenChainIsRefused()
    {
        Trial trial(loadFiles({{"0001_a.toml", migration("Initial = true")},
                               {"0003_c.toml", migration("Initial = false\nDependency = 2")}}),
                    Dialect::Sqlite);
        QVERIFY(trial.fromEmpty().startsWith("rorm refuses the whole folder, because of 0003_c.toml"));
    }
};

MIGRASCOPE_TEST(RunbookTest)
#include "runbook_test.moc"
