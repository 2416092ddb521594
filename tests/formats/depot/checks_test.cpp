#include "tests/formats/depot/support.h"

using namespace migrascope;
using namespace migrascope::testing;

namespace {

/// `expected` has each problem's severity, its rule, and the text that it marks.
void addCheck(const char *name, const Files &files, const QStringList &expected = {})
{
    QTest::newRow(name) << files << expected;
}

Files withTypes(Files files, const QByteArray &newSizes = "S, L")
{
    for (const QString release : {"old", "new"}) {
        files.emplaceBack(release + "/Size.yml",
                          "Size: {type: enum, values: [" + (release == "new" ? newSizes : "S, L") + "]}");
        files.emplaceBack(release + "/Spot.yml", "Spot: {type: struct, properties: {row: integer, by: Plant}}");
    }
    return files;
}

Files withEntries(const QByteArray &migrations)
{
    return withTypes(plantReleases("name: string, at: Spot", "name: string, size: Size", migrations));
}

Files withNewSchema(const QByteArray &text)
{
    return plantReleases("", "") << std::pair<QString, QByteArray>("new/Tub.yml", text);
}

Files withCopy(const QByteArray &keys)
{
    return withEntries("- {target: Tub, toVersion: 1, " + keys + "}")
           << std::pair<QString, QByteArray>("new/Tub.yml", objectSchema("Tub", 1, "label: string"));
}

void addEntryChecks()
{
    const QByteArray start = "- {target: Plant, fromVersion: 1, toVersion: 2, ";
    addCheck("own source and true filter", withEntries(start + "source: Plant, filter: true}"));
    addCheck("other source", withEntries(start + "source: Tub}"), {"error invalid-structure Tub"});
    addCheck("filter", withEntries(start + "filter: name != 'x'}"), {"error invalid-structure name != 'x'"});
    addCheck("unknown key", withEntries(start + "propertes: {}}"), {"warning invalid-structure propertes"});
    addCheck("repeated key", withEntries(start + "toVersion: 2}"), {"error invalid-structure toVersion"});
    addCheck("unknown type", withEntries(start + "type: sql}"), {"error invalid-structure sql"});
    addCheck("no target", withEntries("- {toVersion: 2}"), {"error invalid-structure {toVersion: 2}"});
    addCheck("no toVersion", withEntries("- {target: Plant}"), {"error invalid-structure {target: Plant}"});
    addCheck("quoted version", withEntries("- {target: Plant, toVersion: '2'}"), {"error invalid-structure '2'"});
    addCheck("version 0", withEntries("- {target: Plant, fromVersion: 1, toVersion: 0}"),
             {"error invalid-structure 0"});
    addCheck("negative version", withEntries("- {target: Plant, fromVersion: -1, toVersion: 2}"),
             {"error invalid-structure -1"});
    addCheck("equal versions", withEntries("- {target: Plant, fromVersion: 2, toVersion: 2}"),
             {"error invalid-structure 2"});
    addCheck("not a list", withEntries("target: Plant\ntoVersion: 2"), {"error invalid-structure target"});
    addCheck("two entries", withEntries(plantEntry("") + plantEntry("")), {"error duplicate-version Plant"});
    addCheck("forgotten fromVersion", withEntries("- {target: Plant, toVersion: 2, properties: {name: a}}"),
             {"warning version-gap Plant"});
    addCheck("unknown target", withEntries("- {target: Plan, toVersion: 2}"), {"warning unknown-table Plan"});
    addCheck("copy", withCopy("source: Plant, filter: at.row > 1, properties: {label: name}"));
    addCheck("copy reads the source", withCopy("source: Plant, filter: label"), {"error unknown-column label"});
    addCheck("unknown source", withCopy("source: Pot, filter: x"), {"error unknown-table Pot"});
    addCheck("no source", withCopy("properties: {label: name}"), {"warning invalid-structure Tub"});
}

void addExpressionChecks()
{
    const auto add = [](const char *properties, const QStringList &expected = {}) {
        addCheck(properties, withEntries(plantEntry(properties)), expected);
    };
    add("name: id + created + version + at.by.id");
    add("name: null, size: \"'S'\"");
    add("name: '[x for x of name.split(name)].map(y => y)[0]'");
    add("name: '[x for x of x]'", {"error unknown-column x"});
    add(R"(name: "\"é\" + nmae + nmae")", {"error unknown-column nmae"});
    add("name: name ?? nmae", {"error unknown-column nmae"});
    add("name: size", {"error unknown-column size"});
    add("name: at.col", {"warning unknown-column col"});
    add("name: at.by.name", {"error invalid-expression name"});
    add("name: name.upper()", {"error invalid-expression upper"});
    add("name: name.split()", {"error invalid-expression split"});
    add("name: name + * 2", {"error invalid-expression *"});
    add("name: ", {"error invalid-expression name"});
    add("name: [a]", {"error invalid-expression [a]"});
    add("name: '1 ? 2 : 3 ? 4 : 5'", {"warning invalid-expression 3 ? 4 : 5"});
    add("name: 1 / 0", {"warning invalid-expression 1 / 0"});
    add("size: \"'M'\"", {"warning invalid-expression \"'M'\""});
    add("colour: name", {"error unknown-column colour"});
    add("id: name", {"error invalid-structure id"});
    addCheck("skipped entry",
             withEntries("- {target: Plant, fromVersion: 2, toVersion: 3, properties: {a: b.c(), d: e)}}"),
             {"error invalid-expression )"});
}

void addTransitionChecks()
{
    addCheck("becomes required", plantReleases("a: string", "a: string!"), {"error invalid-schema a: string!"});
    addCheck("becomes required and is filled", plantReleases("a: string", "a: string!", plantEntry("a: a ?? id")));
    addCheck("misspelt key is one fault", plantReleases("name: string", "name: string!", plantEntry("nmae: id")),
             {"error unknown-column nmae"});
    addCheck("new required text", plantReleases("", "a: string!"));
    addCheck("new required enum", withTypes(plantReleases("", "a: Size!")), {"error invalid-schema a: Size!"});
    addCheck("with a default", withTypes(plantReleases("", "a: {type: Size!, default: S}")));
    addCheck("type changes", plantReleases("a: string", "a: date"), {"warning invalid-schema a: date"});
    addCheck("enum value goes", withTypes(plantReleases("a: Size", "a: Size"), "S"),
             {"warning invalid-schema a: Size"});
    addCheck("array becomes required",
             plantReleases("a: {array: any}", "a: {array: any, required: true}", plantEntry("a: a")),
             {"warning invalid-schema a: {array: any, required: true}"});
    const auto becoming = [](int from, const QByteArray &definition) {
        return Files{{"old/Plant.yml", objectSchema("Plant", from, "")},
                     {"new/Plant.yml", "Plant: {" + definition + "}"}};
    };
    const QByteArray hybrid = "extensions: {snowflake.sql.tableType: HYBRID}, ";
    addCheck("same version", becoming(1, "version: 1, properties: {a: string}"), {"warning version-gap 1"});
    addCheck("lower version", becoming(3, "type: object, version: 2"), {"warning version-gap 2"});
    addCheck("hybrid at the same version", becoming(1, hybrid + "type: object, version: 1"),
             {"error invalid-schema 1"});
    addCheck("hybrid with a required column", becoming(1, hybrid + "version: 2, properties: {a: string!}"),
             {"error invalid-schema a: string!"});
}

void addSchemaChecks()
{
    const auto add = [](const char *text, const QStringList &expected) {
        addCheck(text, withNewSchema(text), expected);
    };
    add("Tub: {type: object, version: 0}", {"error invalid-schema 0"});
    add("Tub: {properties: {a: strng}}", {"error unknown-object strng"});
    add("Tub: {properties: {a: {type: [string]}}}", {"error invalid-schema [string]"});
    add("Tub: {properties: {created: date}}", {"error invalid-name created"});
    add("Tub: {properties: {a__b: date, this: date}}", {"error invalid-name a__b", "error invalid-name this"});
    add("Tub: {type: object, extend: Tub}", {"error invalid-schema Tub"});
    add("Tub: {type: object, extends: Pot}", {"warning invalid-structure extends", "error unknown-object Pot"});
    add("Tub: {type: objct, colour: red}", {"warning invalid-schema objct"});
    add("Tub: {type: object, colour: red}", {"warning invalid-structure colour"});
    add("Tub: 5", {"error invalid-structure Tub"});
    add("Pot: {type: object}", {"warning invalid-name Pot"});
    add("Plant: {type: object, version: 2}", {"error duplicate-object Plant"});
    add("Tub: {type: object}\n---\nPot: {type: object}", {"warning skipped-file ---"});
}

void addRawSqlChecks()
{
    const QByteArray start = "- {type: rawSql, target: Plant, name: n, ";
    const QByteArray good = start + "dialect: snowflake, using: {p: Plant}, sql: 'é @{p} {{MIGRATION_ID}} {{1}}'}\n";
    addCheck("raw SQL", withEntries(good), {"warning opaque-statement 'é @{p} {{MIGRATION_ID}} {{1}}'"});
    addCheck("raw SQL twice", withEntries(good + good),
             {"warning opaque-statement 'é @{p} {{MIGRATION_ID}} {{1}}'", "error duplicate-version Plant"});
    addCheck("dialect", withEntries(start + "dialect: mysql, using: {}, sql: x}"),
             {"error invalid-structure mysql", "warning opaque-statement x"});
    addCheck("substitutions",
             withEntries(start + "dialect: aurora, using: {p: Pot}, sql: 'select é, {{NOW}} from @{rows}'}"),
             {"error unknown-object {{NOW}}", "error unknown-object @{rows}", "warning invalid-structure p",
              "error unknown-table Pot"});
}

} // namespace

class DepotChecksTest : public QObject {
    Q_OBJECT

private slots:
    void reports_data()
    {
        QTest::addColumn<Files>("files");
        QTest::addColumn<QStringList>("expected");
        addEntryChecks();
        addExpressionChecks();
        addTransitionChecks();
        addSchemaChecks();
        addRawSqlChecks();
    }

    void reports()
    {
        QFETCH(const Files, files);
        QFETCH(const QStringList, expected);
        QStringList found;
        for (const Diagnostic &each : loadDepot(files).diagnostics)
            found << QStringList{severityId(each.severity), each.rule, each.span.text()}.join(' ');
        QCOMPARE(found.join("; "), expected.join("; "));
    }

    void namesTheMigration()
    {
        QCOMPARE(loadDepot(withEntries(plantEntry("name: ("))).diagnostics.at(0).migration, "Plant@1-2");
    }

    void leavesSnowflakesRulesOutOnAurora()
    {
        const Files files = plantReleases("a: {set: any}", "a: {set: any, required: true}", plantEntry("a: a"));
        QCOMPARE(printed(loadDepot(files, {.dialect = Dialect::Postgres}).diagnostics), QStringList());
    }

    void givesOneErrorForABrokenFile()
    {
        const Files whole =
            withTypes(plantReleases("a: string, at: Spot", "a: string!, size: Size", plantEntry("a: at.row")));
        for (qsizetype i = 0; i < whole.size(); ++i) {
            for (const QByteArray &bytes : {whole[i].second.chopped(3), QByteArray("{{"), QByteArray("\0\1\2", 3)}) {
                Files files = whole;
                files[i].second = bytes;
                const Diagnostics found = loadDepot(files).diagnostics;
                QVERIFY2(rulesOf(found).size() == 1, qPrintable(whole[i].first + ": " + printed(found).join("; ")));
                QCOMPARE(found.first().severity, Severity::Error);
                QVERIFY(found.first().span.path().endsWith(whole[i].first));
            }
        }
    }

    void doesNotJudgeWhatTypeScriptMayDo()
    {
        Files files = plantReleases("a: string", "a: string!");
        files.emplaceBack("new/migrations/m.ts", "export const m = [{target: 'Plant', fromVersion: 1, toVersion: 2}];");
        QCOMPARE(printed(loadDepot(files).diagnostics), QStringList{"warning skipped-file m.ts:1:1"});
    }
};

MIGRASCOPE_TEST(DepotChecksTest)
#include "checks_test.moc"
