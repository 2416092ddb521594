#include "tests/formats/depot/workshop.h"

using namespace migrascope;
using namespace migrascope::testing;

class DepotCommandsTest : public QObject {
    Q_OBJECT

    static QString add(Workshop &shop, const QString &name, const Answers &answers)
    {
        return shop.apply(shop.author().newMigration(*shop.history, {name, answers}));
    }

    static QString sqlOf(const Workshop &shop, const QString &id)
    {
        const auto texts = shop.author().sql(*shop.history, shop.history->find(id).value(), Direction::Up);
        return texts ? texts->at(0).text : texts.error();
    }

private slots:
    void asksWhatApplies()
    {
        const Workshop shop(nurserySchemas());
        const auto asked = [&](const Answers &answers) {
            QStringList lines;
            for (const Question &question : shop.author().questions(*shop.history, answers))
                lines << question.id + '=' + question.choices.join(',');
            return lines.join(' ');
        };
        QCOMPARE(asked({}), "schema=Plant,Tree,Bed kind=expressions,rawSql");
        QVERIFY(asked({{"schema", "Tree"}}).endsWith(" source=none,Bed,Plant"));
        QVERIFY(asked({{"kind", "rawSql"}}).endsWith(" dialect=aurora,snowflake"));
    }

    void addsEntriesThatRun()
    {
        Workshop shop("007_old.yaml", "-   target: Plant\r\n    fromVersion: 5\r\n    toVersion: 6\r\n");
        QCOMPARE(add(shop, "../Tall Trees", {{"schema", "Tree"}, {"source", "Plant"}}), "");
        QCOMPARE(bytesAt(shop.project.path("new/migrations/008_tall_trees.yaml")),
                 "# These properties need an expression. Check the constants, which are only a start.\r\n"
                 "-   target: Tree\r\n    toVersion: 1\r\n    source: Plant\r\n    properties:\r\n      height: height "
                 "?? 0\r\n");
        QCOMPARE(add(shop, "a", {}), "");
        QCOMPARE(add(shop, "a", {{"schema", "Bed"}}), "");
        QCOMPARE(bytesAt(shop.project.path("new/Bed.yml")), objectSchema("Bed", 2, "name: string"));
        QCOMPARE(add(shop, "a", {{"schema", "Bed"}, {"kind", "rawSql"}}), "");
        QCOMPARE(add(shop, "a", {{"schema", "Bed"}, {"kind", "rawSql"}}), "");
        QCOMPARE(migrationIds(*shop.history),
                 QStringList({"Tree@0-1", "Bed@1-2", "Plant@1-2", "(Plant@5-6)", "Bed@aurora:a", "Bed@aurora:a-2"}));
        QCOMPARE(rulesOf(shop.history->diagnostics, Severity::Error), QStringList());
        QVERIFY(add(shop, "b", {{"schema", "Bed"}}).contains("already takes"));
        QVERIFY(add(shop, "b", {{"schema", "Size"}}).contains("not one of the choices"));
        QVERIFY(add(shop, "/", {}).contains("needs a letter"));
    }

    void keepsTheOnlyCopyOfAVersion()
    {
        const QByteArray schema = "a.Bed:\n  type: object\n  properties:\n    name: string!\n";
        Workshop alone(Files{{"schemas/a/Bed.yml", schema}});
        QCOMPARE(add(alone, "next", {}), "");
        QCOMPARE(bytesAt(alone.project.path("schemas/a/Bed.yml")), schema);
        QVERIFY(bytesAt(alone.project.path("migrations/next.yml"))
                    .contains("raised to 2.\n- target: a.Bed\n  fromVersion: 1\n"));

        Workshop twice(Files{{"old/schemas/a/Bed.yml", schema}, {"new/schemas/a/Bed.yml", schema}});
        QCOMPARE(add(twice, "next", {}), "");
        QCOMPARE(bytesAt(twice.project.path("new/schemas/a/Bed.yml")),
                 QByteArray(schema).replace("  prop", "  version: 2\n  prop"));
        QCOMPARE(migrationIds(*twice.history), QStringList{"a.Bed@1-2"});
    }

    void startsAHistory()
    {
        const Project project;
        QVERIFY(commit(depot::DepotFormat().newHistory(project.path("shop"), "First step", {}).value()));
        const History history = loadHistory<depot::DepotFormat>(project.path("shop"));
        QCOMPARE(rulesOf(history.diagnostics), QStringList());
        QCOMPARE(migrationOf(history, "app.Item@0-1").span.file->fileName(), "first-step.yml");
    }

    void printsSqlAndSaysWhatIsNot()
    {
        const QByteArray raw = "- {type: rawSql, target: Bed, name: n, using: {p: big.shop.PotPlant}, dialect: ";
        const Workshop shop("m.yml", plantEntry(R"(genus: "'a' +\n'b'")") + raw +
                                         "aurora, sql: 'drop table @{p} -- {{MIGRATION_ID}}'}\n" + raw +
                                         "snowflake, sql: 'drop table @{p};'}\n");
        QVERIFY(sqlOf(shop, "Bed@aurora:n").endsWith("\ndrop table \"big_shop__pot_plant\"; -- {{MIGRATION_ID}}"));
        QVERIFY(sqlOf(shop, "Bed@snowflake:n").endsWith("\ndrop table \"BIG_SHOP\".\"POT_PLANT\";"));
        const QString comments = sqlOf(shop, "Plant@1-2");
        QVERIFY(comments.startsWith("-- Not SQL") && comments.contains("Plant.genus"));
        QCOMPARE(comments.count('\n'), comments.count("\n-- "));
        QVERIFY(!shop.author().sql(*shop.history, 0, Direction::Down));
    }

    void fixesSlips_data()
    {
        QTest::addColumn<QByteArray>("right");
        QTest::addColumn<bool>("isSafe");
        const auto addSlip = [](const char *right, const char *wrong, bool isSafe) {
            QTest::newRow(wrong) << QByteArray(right) << isSafe;
        };
        addSlip("target: Plant,", "target: Plnat,", false);
        addSlip("source: Plant", "source: Plants", false);
        addSlip("filter", "fitler", true);
        addSlip("genus:", "gneus:", false);
        addSlip("latinName", "latinNmae", false);
        addSlip("spot.label", "spot.lable", false);
        addSlip(".trim", ".trmi", false);
        addSlip("concat", "concta", false);
        addSlip("rawSql", "rawsql", true);
        addSlip("aurora", "aurroa", true);
        addSlip("@{beds}", "@{bed}", false);
        addSlip("MIGRATION_ID", "MIGRATION_IT", false);
        addSlip("beds: Bed", "beds: Bde", false);
        addSlip("set name", "set nmae", false);
        addSlip("fromVersion: 1, toVersion: 2", "toVersion: 2", false);
        addSlip("a: string", "a: strign", false);
        addSlip("b: Size", "b: Szie", false);
        addSlip("type: struct, ext", "type: strcut, ext", true);
        addSlip("extend:", "extends:", true);
    }

    void fixesSlips()
    {
        QFETCH(const QByteArray, right);
        const Files good{{"new/migrations/m.yml",
                          plantEntry("sown: sown, genus: \"concat('é', latinName.trim() + latinName, spot.label)\"") +
                              "- {target: Tree, toVersion: 1, source: Plant, filter: bed, properties: {height: 1}}\n"
                              "- {type: rawSql, target: Bed, name: n, dialect: aurora, using: {beds: Bed}, sql: "
                              "\"update @{beds} set name = '{{MIGRATION_ID}}'\"}\n"},
                         {"new/Tag.yml", "Tag: {type: struct, extend: Spot, properties: {a: string!, b: Size}}"}};
        Files slipped = good;
        for (auto &[name, text] : slipped)
            text.replace(right, QTest::currentDataTag());
        Workshop shop(nurserySchemas() + slipped);
        const Diagnostics problems = shop.history->diagnostics;
        const auto fixable =
            std::ranges::find_if(problems, [](const Diagnostic &each) { return !each.fixes.isEmpty(); });
        QVERIFY(fixable != problems.end());
        QTEST(fixable->safeFix() != nullptr, "isSafe");
        QCOMPARE(shop.apply(fixable->fixes.first().make()), "");
        QCOMPARE(printed(shop.history->diagnostics), QStringList());
        for (const auto &[name, text] : good)
            QCOMPARE(bytesAt(shop.project.path(name)), text);
    }

    void keepsHalfTypedEntriesInPlace()
    {
        const QByteArray start = "- target: Plant\n  fromVersion: 1\n  toVersion: 2\n  properties:\n    sown: sown\n";
        const QByteArray rest = "- target: Tree\n  toVersion: 1\n  source: Plant\n  properties: {height: 1}\n"
                                "- {type: rawSql, target: Bed, name: n, dialect: aurora, using: {}, sql: select 1}\n";
        const QStringList ids = migrationIds(*Workshop("m.yml", start + rest).history);
        for (const QByteArray &text :
             {QByteArray(start + "    genus: \"a\n" + rest), QByteArray(start + "    genus: a ? b : c\n" + rest),
              QByteArray(start + "    gen\n" + rest), QByteArray(start + rest).replace("toVersion: 2", "toVersion:")}) {
            const Workshop shop("m.yml", text);
            QCOMPARE(migrationIds(*shop.history), ids);
            QCOMPARE(migrationOf(*shop.history, "Plant@1-2").span.file->fileName(), "m.yml");
            QCOMPARE(rulesOf(shop.history->diagnostics, Severity::Error).size(), 1);
        }
    }

    void readsUnsavedTextAndParsesTheRestOnce()
    {
        const Project project(nurserySchemas());
        LoadOptions options{.deployed = project.path("old"), .memory = std::make_shared<LoadMemory>()};
        const History first = loadHistory<depot::DepotFormat>(project.path("new"), options);
        const QString path = project.path("old/Plant.yml");
        options.unsaved.insert(path, SourceFile::fromBytes(path, objectSchema("Plant", 7, "")));
        const History second = loadHistory<depot::DepotFormat>(project.path("new"), options);
        QVERIFY(second.find("Plant@7-2"));
        // A string that is parsed again has storage of its own.
        QCOMPARE(static_cast<const void *>(second.latest().table("Tree")->column("bed")->name.constData()),
                 static_cast<const void *>(first.latest().table("Tree")->column("bed")->name.constData()));
    }
};

MIGRASCOPE_TEST(DepotCommandsTest)
#include "commands_test.moc"
