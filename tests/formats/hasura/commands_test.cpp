#include "models/source/saving.h"
#include "tests/formats/hasura/workbench.h"
#include "tests/support/test_registry.h"

using namespace migrascope;
using namespace migrascope::testing;

class CommandsTest : public QObject {
    Q_OBJECT

    static QList<Fix> fixesIn(const History &history)
    {
        QList<Fix> fixes;
        for (const Diagnostic &each : history.diagnostics)
            fixes += each.fixes;
        return fixes;
    }

private slots:
    void namesANewMigration_data()
    {
        QTest::addColumn<int>("version");
        QTest::addColumn<QString>("present");
        QTest::addColumn<QString>("first");
        QTest::newRow("none, v1") << 1 << "" << "1700000000000_add_a_b/up.yaml";
        QTest::newRow("none, v2") << 2 << "" << "1700000000000_add_a_b/up.sql";
        QTest::newRow("database") << 3 << "main/1600000000000_a/up.sql" << "main/1700000000000_add_a_b/up.sql";
        QTest::newRow("clock behind") << 2 << "1800000000000_a/up.sql" << "1800000000001_add_a_b/up.sql";
        QTest::newRow("nanoseconds") << 1 << "1600000000000000000_a.up.yaml" << "1700000000000000000_add_a_b.up.yaml";
        QTest::newRow("seconds") << 2 << "1600000000_a/up.sql" << "1700000000_add_a_b/up.sql";
        QTest::newRow("date") << 2 << "20200102030405_a/up.sql" << "20231114221320_add_a_b/up.sql";
        QTest::newRow("counter") << 2 << "0009_a/up.sql 2_b.up.sql" << "0010_add_a_b/up.sql";
        QTest::newRow("habit") << 1 << "1_a/up.sql 2_b/up.sql 3_c.up.yaml" << "4_add_a_b.up.sql";
        QTest::newRow("dead yaml") << 2 << "1_a/up.sql 7_b/up.yaml" << "8_add_a_b/up.sql";
    }

    void namesANewMigration()
    {
        QFETCH(int, version);
        QFETCH(QString, present);
        QFETCH(QString, first);
        Files files;
        for (const QString &file : present.split(' ', Qt::SkipEmptyParts))
            files.append({file, file.endsWith("sql") ? "SELECT 1" : runSql("SELECT 1")});
        HasuraWorkbench bench(files, "version: " + QByteArray::number(version));
        const EditResult edit = bench.author().newMigration(
            bench.history(), {"../add a.b\n", {}, QDateTime::fromSecsSinceEpoch(1'700'000'000)});
        QCOMPARE(edit.value().newFiles.first().path, bench.path(first));
        QCOMPARE(bench.apply(edit), QString());
        QCOMPARE(rulesOf(bench.history().diagnostics, Severity::Error), QStringList());
        QCOMPARE(bench.history().migrations.back().files().size(), 2);
    }

    void asksForTheKindOfFiles()
    {
        const HasuraWorkbench bench(furnishedLibrary());
        const Question question = bench.author().questions(bench.history(), {}).value(0);
        QCOMPARE(question.suggested, "both");
        const auto filesFor = [&](const QString &name, const QString &kinds) {
            return bench.author()
                .newMigration(bench.history(), {name, {{question.id, kinds}}})
                .value_or(Edit())
                .newFiles.size();
        };
        QCOMPARE(filesFor("a", "both"), 4);
        QCOMPARE(filesFor("a", "sql"), 2);
        QCOMPARE(filesFor("a", "toml"), 0);
        QCOMPARE(filesFor("../", "sql"), 0);
        const HasuraWorkbench full(Files{{"9223372036854775807_a/up.sql", "SELECT 1"}}, "version: 2");
        QVERIFY(full.author().questions(full.history(), {}).isEmpty());
        QVERIFY(!full.author().newMigration(full.history(), {"a"}));
    }

    void startsAHistory()
    {
        const hasura::HasuraFormat format;
        for (const QByteArray config : {"", "version: 1\nmigrations_directory: db\n", "version: 3\n"}) {
            const Project project(config.isEmpty() ? Files() : Files{{"api/config.yaml", config}});
            const EditResult edit = format.newHistory(project.path("api"), "init", {});
            QVERIFY(commit(edit.value()));
            const History history = loadHistory<hasura::HasuraFormat>(project.path("api"));
            QCOMPARE(history.migrations.at(0).files().first()->path(), edit->newFiles.first().path);
            QCOMPARE(rulesOf(history.diagnostics, Severity::Error), QStringList());
            QVERIFY(!format.newHistory(project.path("api"), "again", {}));
        }
        QVERIFY(!format.newHistory(Project(Files{{"config.yaml", "colour: red"}}).path(), "init", {}));
    }

    void listsSqlAsItRuns()
    {
        const QByteArray actions =
            runSql("SELECT 2 -- two") + action("bulk", "").replace("{}", R"([{type: track_table, args: "a\nDROP"}])");
        const HasuraWorkbench bench({{"1_a/up.yaml", actions},
                                     {"1_a/up.sql", "SELECT 1;"},
                                     {"1_a/down.yaml", runSql("SELECT 3")},
                                     {"1_a/down.sql", "SELECT 4"},
                                     {"2_b/up.yaml", "- {"}});
        const auto listed = [&](int migration, Direction direction) {
            QStringList texts;
            for (const SqlText &each :
                 bench.author().sql(bench.history(), migration, direction).value_or(QList{SqlText{{}, "refused"}}))
                texts += each.text;
            return texts.join('|');
        };
        QCOMPARE(listed(0, Direction::Up), "SELECT 1;|SELECT 2; -- two|-- Track table a DROP (track_table)");
        QCOMPARE(listed(0, Direction::Down), "SELECT 3;|SELECT 4;");
        QCOMPARE(listed(1, Direction::Up), "refused");
        QCOMPARE(listed(1, Direction::Down), "refused");
    }

    void aFixMakesTheProblemGo_data()
    {
        QTest::addColumn<QByteArray>("actions");
        QTest::addColumn<bool>("isSafe");
        QTest::newRow("type") << action("track_tabel", "name: genre") << true;
        QTest::newRow("another verb") << action("update_delete_permission",
                                                "table: book, role: a, permission: {filter: {}}")
                                      << false;
        QTest::newRow("required key") << action("drop_select_permission", "table: book, roles: reader") << true;
        QTest::newRow("optional key") << permit("select", "shelf", "columns: [id], filter: {}, limt: 4") << false;
        QTest::newRow("table") << action("track_table", "name: gerne") << false;
        QTest::newRow("table in a schema") << permit("delete", "{schema: audit, name: logs}", "filter: {}") << false;
        QTest::newRow("column") << permit("select", "shelf", "columns: [id, 'lable'], filter: {}") << false;
        QTest::newRow("relationship") << action("set_relationship_comment", "table: shelf, relationship: book")
                                      << false;
        QTest::newRow("relationship in a rule")
            << permit("delete", "book", "filter: {shelff: {id: {_eq: 1}}}") << false;
        QTest::newRow("role") << action("drop_select_permission", "table: book, role: raeder") << false;
        QTest::newRow("operator") << permit("delete", "book", "filter: {id: {eq: 1}}") << false;
        QTest::newRow("function") << action("track_function", "name: unloged") << false;
        QTest::newRow("spelling")
            << QByteArray("- type: untrack_table\n  args:\n    schema: public\n    name: state\n    cascade: true\n")
            << true;
        QTest::newRow("spelling, plain") << QByteArray("- type: untrack_table\n  args: state\n") << true;
        QTest::newRow("spelling, flow") << action("untrack_table", "name: state") << true;
    }

    void aFixMakesTheProblemGo()
    {
        QFETCH(QByteArray, actions);
        QFETCH(bool, isSafe);
        HasuraWorkbench bench(furnishedLibrary() + Files{{"2_next/up.yaml", actions}});
        const QList<Fix> fixes = fixesIn(bench.history());
        QCOMPARE(fixes.size(), 1);
        QCOMPARE(fixes.first().safety == Fix::Safety::Safe, isSafe);
        QCOMPARE(bench.apply(fixes.first().make()), QString());
        QCOMPARE(problemsOf(bench.history()), QStringList());
    }

    void renumbersAWholeMigration()
    {
        const Files files{{"01_a.up.sql", "SELECT 1"},
                          {"01_a.down.sql", ""},
                          {"01_b/up.sql", "SELECT 2"},
                          {"01_b/notes.txt", ""},
                          {"02_c/up.sql", "SELECT 3"}};
        const QStringList expected{"01_a.down.sql 01_a.up.sql 02_c/up.sql 03_b/notes.txt 03_b/up.sql",
                                   "01_b/notes.txt 01_b/up.sql 02_c/up.sql 03_a.down.sql 03_a.up.sql"};
        for (const int side : {0, 1}) {
            HasuraWorkbench bench(files, "version: 2");
            const Fix fix = fixesIn(bench.history()).at(side);
            QCOMPARE(fix.safety, Fix::Safety::NeedsReview);
            QCOMPARE(bench.apply(fix.make()), QString());
            QCOMPARE(bench.fileNames().join(' '), expected.at(side));
            QCOMPARE(problemsOf(bench.history()), QStringList());
        }
    }
};

MIGRASCOPE_TEST(CommandsTest)
#include "commands_test.moc"
