#include "tests/formats/depot/support.h"

#include <QDir>

using namespace migrascope;
using namespace migrascope::testing;

namespace {

Files filesBelow(const QString &folder, Files files)
{
    for (auto &file : files)
        file.first.prepend(folder + '/');
    return files;
}

QStringList historiesIn(const Project &project, const QString &opened = {}, const QString &formatId = {})
{
    LoadProgress progress;
    const auto workspace = loadWorkspace({std::make_shared<depot::DepotFormat>()}, {project.path(opened)},
                                         {.formatId = formatId}, progress);
    QStringList found;
    for (const HistoryPtr &history : workspace ? workspace->histories : std::vector<HistoryPtr>())
        found << QDir(project.path()).relativeFilePath(history->path) + ' ' + migrationIds(*history).join(' ');
    return found;
}

Files filesOfOtherTools()
{
    return {
        {"hasura/migrations/1_a/up.yaml", "- type: run_sql\n  args: {sql: select 1}\n"},
        {"hasura/metadata/actions.yaml", "actions:\n  - name: a\n    definition: {type: query}\n"},
        {"hasura/metadata/table.yaml", "table:\n  name: a\nremote:\n  type: object\n"},
        {"api/openapi.yaml", "openapi: 3.0.0\ncomponents: {schemas: {Plant: {type: object, properties: {}}}}\n"},
        {"api/schemas/Pet.yaml", "Pet:\n  type: object\n  properties:\n    version: {type: integer}\n"},
        {"api/schemas/Plant.yaml", "Plant:\n  type: object\n  required: [a]\n  properties:\n    a: {type: string}\n"},
        {"json/thing.json", R"({"properties": {"a": {"type": "object"}}, "type": "object", "version": 2})"},
        {"revisium/migrations.json", R"([{"changeType": "init", "schema": {"type": "object", "properties": {}}}])"},
        {".github/workflows/ci.yml", "jobs:\n  build:\n    target: x\n    properties: {version: 2}\n"},
        {"upgrade.yml", "- {target: node, fromVersion: 18.2.0, toVersion: 20.1.0}\n"},
        {"chart/templates/a.yaml", "{{- if .Values.a }}\n"},
    };
}

} // namespace

class DepotDiscoveryTest : public QObject {
    Q_OBJECT

private slots:
    void leavesOtherToolsAlone()
    {
        QCOMPARE(historiesIn(Project(filesOfOtherTools())), QStringList());
        const History history = loadDepot(filesOfOtherTools() + filesBelow("garden", plantReleases("", "")));
        QCOMPARE(migrationIds(history), QStringList{"Plant@1-2"});
        QCOMPARE(printed(history.diagnostics), QStringList());
    }

    void takesPlainSchemasOnlyWhenAsked()
    {
        const Project project(Files{{"Plant.yml", "Plant:\n  type: object\n  properties: {a: {type: string}}\n"}});
        QCOMPARE(historiesIn(project), QStringList());
        QCOMPARE(historiesIn(project, {}, "depot"), QStringList{". Plant@0-1"});
    }

    void findsTheSameHistoryFromAnywhere()
    {
        Files files = filesBelow("a/b/project", plantReleases("a: string", "b: string", plantEntry("b: a")));
        files.emplaceBack("a/b/data/Plant/rows.json", "{\"id\": 1}\n{\"id\": 2}\n");
        files.emplaceBack("a/b/project/new/package.json", R"({"name": "garden"})");
        const Project project(files);
        for (const char *opened : {"", "a/b", "a/b/project", "a/b/project/new/migrations",
                                   "a/b/project/new/migrations/m.yml", "a/b/project/new/Plant.yml"}) {
            QCOMPARE(historiesIn(project, opened), QStringList{"a/b/project Plant@1-2"});
            QCOMPARE(printed(loadHistory<depot::DepotFormat>(project.path(opened)).diagnostics), QStringList());
        }
        QCOMPARE(historiesIn(project, "a/b/data/Plant/rows.json"), QStringList());
    }

    void keepsUnrelatedPackagesApart()
    {
        const Files plants = plantReleases("", "", plantEntry(""));
        QCOMPARE(historiesIn(Project(filesBelow("x", plants) + filesBelow("y", plants))),
                 QStringList({"x Plant@1-2", "y Plant@1-2"}));
        QCOMPARE(historiesIn(Project({{"x/schemas/a/Pot.yml", objectSchema("a.Pot", 1, "")},
                                      {"x/schemas/b/Tub.yml", objectSchema("b.Tub", 1, "")},
                                      {"y/schemas/Bed.yml", objectSchema("Bed", 1, "")}})),
                 QStringList({"x a.Pot@0-1 b.Tub@0-1", "y Bed@0-1"}));
        QCOMPARE(historiesIn(Project({{"x/Pot.yml", objectSchema("Pot", 1, "")},
                                      {"x/package.json", R"({"name": "x"})"},
                                      {"y/Pot.yml", objectSchema("Pot", 2, "")},
                                      {"y/package.json", R"({"name": "y"})"}})),
                 QStringList({"x Pot@0-1", "y Pot@0-2"}));
        QCOMPARE(historiesIn(Project({{"x-old/Pot.yml", objectSchema("Pot", 1, "")},
                                      {"x-new/Pot.yml", objectSchema("Pot", 2, "")},
                                      {"y-old/Pot.yml", objectSchema("Pot", 2, "")},
                                      {"y-new/Pot.yml", objectSchema("Pot", 3, "")}})),
                 QStringList({"x-old Pot@1-2", "y-old Pot@2-3"}));
    }

    void joinsPackagesThatShareTypes()
    {
        const History history = loadDepot(
            {{"x/Pot.yml", objectSchema("Pot", 1, "size: Size")}, {"y/Size.yml", "Size: {type: enum, values: [S]}"}});
        QCOMPARE(migrationIds(history), QStringList({"Size@0-1", "Pot@0-1"}));
    }

    void findsTheEarlierVersion_data()
    {
        QTest::addColumn<QStringList>("paths");
        const auto add = [](const char *name, const QStringList &paths) { QTest::newRow(name) << paths; };
        add("one folder", {"plant-1.yml", "plant-2.yml", "m.yml"});
        add("any names", {"z/Plant.yml", "a/Plant.yml", "a/m.yml"});
        add("shared migrations", {"v9/Plant.yml", "v10/Plant.yml", "migrations/m.yml"});
        add("numbers inside", {"schemas/v1/Plant.yml", "schemas/v2/Plant.yml", "migrations/v2/m.yml"});
        add("fixture", {"test/fixtures/Plant.yml", "src/schemas/Plant.yml", "src/migrations/m.yml"});
        add("old inside", {"previous/Plant.yml", "Plant.yml", "m.yml"});
        add("new inside", {"Plant.yml", "next/Plant.yml", "m.yml"});
    }

    void findsTheEarlierVersion()
    {
        QFETCH(const QStringList, paths);
        const History history = loadDepot({{paths[0], objectSchema("Plant", 1, "a: string")},
                                           {paths[1], objectSchema("Plant", 2, "b: string")},
                                           {paths[2], plantEntry("b: a")}});
        QCOMPARE(migrationIds(history), QStringList{"Plant@1-2"});
        QCOMPARE(printed(history.migrations.at(0).up).at(1), "Rename Plant.a to b");
    }

    void takesTheLastReleaseButOne()
    {
        const History history = loadDepot({{"v1/Plant.yml", objectSchema("Plant", 1, "")},
                                           {"v1/Pot.yml", objectSchema("Pot", 1, "")},
                                           {"v2/Plant.yml", objectSchema("Plant", 2, "")},
                                           {"v2/m.yml", plantEntry("")},
                                           {"v3/Plant.yml", objectSchema("Plant", 3, "")}});
        QCOMPARE(migrationIds(history), QStringList{"Plant@2-3"});
    }

    void doesNotGuessFromAFewOldFiles()
    {
        const History history =
            loadDepot({{"archive/Plant.yml", objectSchema("Plant", 1, "pot: Pot")},
                       {"schemas/Plant.yml", objectSchema("Plant", 2, "pot: Pot")},
                       {"schemas/Pot.yml", objectSchema("Pot", 1, "")},
                       {"schemas/Tub.yml", objectSchema("Tub", 1, "a: string")},
                       {"migrations/m.yml", "- {target: Tub, toVersion: 1, source: Pot, properties: {a: b}}"}});
        QCOMPARE(migrationIds(history), QStringList({"Tub@0-1", "Plant@1-2"}));
        QCOMPARE(rulesOf(history.diagnostics, Severity::Note),
                 QStringList({"note deployed-unknown", "warning unknown-column"}));
    }

    void checksWhatItCanWithNoEarlierVersion()
    {
        const History history = loadDepot(
            {{"Plant.yml", objectSchema("Plant", 2, "a: string!")}, {"m.yml", plantEntry("a: b.nope(), c: d")}});
        QCOMPARE(migrationIds(history), QStringList{"Plant@1-2"});
        QCOMPARE(rulesOf(history.diagnostics, Severity::Note),
                 QStringList({"note deployed-unknown", "error invalid-expression", "warning unknown-column"}));
    }

    void findsAHistoryWhoseOnlyFileIsBroken()
    {
        for (const QByteArray &text : {plantEntry("a: b").chopped(3), objectSchema("Plant", 1, "a: string").chopped(3)})
            QCOMPARE(rulesOf(loadDepot({{"Plant.yml", text}}).diagnostics), QStringList{"error syntax"});
    }
};

MIGRASCOPE_TEST(DepotDiscoveryTest)
#include "discovery_test.moc"
