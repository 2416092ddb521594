#include "tests/formats/rorm/operations.h"
#include "tests/support/test_registry.h"

using namespace migrascope;
using namespace migrascope::testing;
using namespace migrascope::testing::operations;

class ChainTest : public QObject {
    Q_OBJECT

    static QByteArray first() { return migration("Initial = true"); }
    static QByteArray after(const QString &dependency, const QStringList &operations = {})
    {
        return migration("Initial = false\nDependency = " + dependency, operations);
    }

    static QString running(const History &history)
    {
        QStringList ids;
        for (const Migration &each : history.migrations)
            ids << (each.skipReason.isEmpty() ? each.id : '(' + each.id + ')');
        return ids.join(' ');
    }

private slots:
    void orders_data()
    {
        QTest::addColumn<Files>("files");
        QTest::addColumn<QString>("order");
        QTest::addColumn<QString>("problems");
        const auto row = [](const char *name, const QByteArrayList &contents, const QString &order,
                            const QString &problems) {
            Files files;
            for (const QByteArray &content : contents)
                files.append({QString("000%1_step.toml").arg(files.size() + 1), content});
            QTest::newRow(name) << files << order << problems;
        };
        const QString broken = "error broken-chain";
        row("numbers need not ascend", {after("3"), first(), after("2")}, "2 3 1", "");
        row("stems", {migration("Initial = true\nDependency = ``"), after("`0003_step`"), after("`0001_step`")},
            "1 3 2", "");
        row("branch", {first(), after("1"), after("1")}, "1 2 3", broken);
        row("two initial", {first(), first()}, "1 2", broken);
        row("no initial", {migration("Initial = false"), after("1")}, "1 2", broken);
        row("no dependency", {first(), migration("Initial = false")}, "1 2", broken);
        row("dangling", {first(), after("7", {deleteField("t", "x")}), after("2")}, "1 2 3", broken);
        row("cycle", {first(), after("3"), after("2")}, "1 2 3", broken);
        row("only a cycle", {after("2"), after("1")}, "1 2", broken);
        row("itself", {first(), after("2")}, "1 2", broken);
        row("initial closes a loop", {migration("Initial = true\nDependency = 2"), after("1")}, "1 2", broken);
        row("number out of range", {first(), after("70000"), after("2")}, "1 2 3", "error invalid-structure");
        row("syntax error", {first(), "[Migration\nName = \"t\"", after("2", {deleteField("t", "x")})}, "1 2 3",
            "error syntax");
        row("released squash", {first(), after("1"), migration("Initial = true\nReplaces = [1, 2]")}, "1 2 (3)",
            "warning skipped-file");
        row("published squash",
            {first(), after("1"), migration("Initial = true\nReplaces = [`0001_step`, `0002_step`]"),
             after("`0002_step`")},
            "(1) (2) 3 4", "");
        row("replaces itself, and is replaced",
            {migration("Initial = true\nReplaces = [`2`]"), migration("Initial = true\nReplaces = [`2`]"), after("2")},
            "1 (2) 3", "");
        row("replaces itself", {migration("Initial = true\nReplaces = [`0001_step`]")}, "1", broken);
    }

    void orders()
    {
        QFETCH(Files, files);
        const History history = loadFiles(files);
        QTEST(running(history), "order");
        QTEST(rulesOf(history.diagnostics).join(", "), "problems");
    }

    void reportsANumberThatIsTaken()
    {
        const History history = loadFiles({{"0001_a.toml", first()}, {"0001_b.toml", after("1")}});
        QCOMPARE(printed(history.diagnostics), {"error duplicate-version 0001_b.toml:1:1"});
    }

    void reportsNamesThatRormSkips()
    {
        const History history = loadFiles({{"0001_größe.toml", first()},
                                           {"0002_add-x.toml", after("1")},
                                           {"003_x.toml", after("1")},
                                           {"0004_x.tml", after("1")},
                                           {"rustfmt.toml", "edition = 2021"},
                                           {"README.md", "x"}});
        QCOMPARE(history.migrations.size(), 1);
        QCOMPARE(history.migrations[0].name, "größe");
        QCOMPARE(rulesOf(history.diagnostics), QStringList(3, "warning skipped-file"));
    }

    void anEmptyFirstFileIsReported()
    {
        QCOMPARE(printed(loadFiles({{"0001_initial.toml", ""}}).diagnostics),
                 {"error invalid-structure 0001_initial.toml:1:1"});
    }

    void tellsItsFilesFromOtherToml()
    {
        const Project project({{"0001_post.toml", "title = \"Migration\"\n"}, {"Cargo.toml", "[package]\n"}});
        QVERIFY(rorm::RormFormat().find(Folder::list(project.path()), false).isEmpty());
        project.write("0002_a.toml", first());
        QCOMPARE(rorm::RormFormat().siteOf(project.path("0002_a.toml"), false)->path, project.path());
        QVERIFY(!rorm::RormFormat().siteOf(project.path("Cargo.toml"), false));
    }

    void everySavedFormGivesTheSameSchema()
    {
        const Files clean =
            chainOf({{createModel("t", {field("price", "text", {"default_value = `0 € à peu près`"})})}});
        for (const auto &[form, bytes] : savedForms(clean[0].second)) {
            const History history = loadFiles({{clean[0].first, bytes}});
            QCOMPARE(printed(history.latest()), printed(loadFiles(clean).latest()));
            QCOMPARE(DiagnosticCounts::of(history.diagnostics).errors,
                     form.contains("16") || form.contains("1252") ? 1 : 0);
        }
    }

    void takesTheEngineFromTheProjectWithoutItsPassword()
    {
        Files files = chainOf({{createModel("t")}});
        QCOMPARE(loadFiles(files).dialect->basis, DialectChoice::Basis::Fallback);
        files.emplaceBack("../database.toml", "[Database]\nDriver = \"Postgres\"\nPassword = \"sesame\"\n");
        QCOMPARE(loadFiles(files).dialect->dialect, Dialect::Postgres);
        QCOMPARE(loadFiles(files, {.dialect = Dialect::MySql}).dialect->dialect, Dialect::MySql);

        files.last().second.replace("\"sesame", "sesame");
        const Diagnostics problems = loadFiles(files).diagnostics;
        QCOMPARE(rulesOf(problems), {"warning syntax"});
        QVERIFY(!(problems[0].message + problems[0].help + problems[0].span.file->text()).contains("sesame"));
    }
};

MIGRASCOPE_TEST(ChainTest)

#include "chain_test.moc"
