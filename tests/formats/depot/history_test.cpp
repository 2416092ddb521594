#include "tests/formats/depot/support.h"

using namespace migrascope;
using namespace migrascope::testing;

class DepotHistoryTest : public QObject {
    Q_OBJECT

    static QStringList columnsOf(const Schema &schema, const QString &table)
    {
        QStringList columns;
        for (const Column &column : schema.table(table)->columns)
            columns << column.name + ' ' + column.type + (column.nullable ? "" : "!");
        return columns;
    }

private slots:
    void splitsAProperty()
    {
        const History history =
            loadDepot(plantReleases("latin: string", "genus: string, species: string",
                                    plantEntry(R"(genus: 'latin.split(" ")[0]', species: 'latin.split(" ")[1]')")));
        QCOMPARE(printed(history.diagnostics), QStringList());
        QCOMPARE(columnsOf(history.initial, "Plant"), QStringList({"id string!", "latin string"}));
        QCOMPARE(columnsOf(history.latest(), "Plant"), QStringList({"id string!", "genus string", "species string"}));
        QCOMPARE(namesOf(history.latest().table("Plant")->primaryKey()->columns), QStringList{"id"});
        QCOMPARE(history.latest().table("Plant")->properties["version"], "2");
        QCOMPARE(
            printed(history.migrations.at(0).up),
            QStringList({"Take Plant from version 1 to version 2", "Set Plant.genus to piece 1 of latin split at \" \"",
                         "Set Plant.species to piece 2 of latin split at \" \"", "Drop column Plant.latin"}));
    }

    void saysWhatExpressionsDo()
    {
        const History history = loadDepot(
            plantReleases("a: string, b: string, c: string", "a: string!, b: string, d: string, e: string, f: integer",
                          plantEntry(R"(a: "a ?? 'x'", b: "'y'", d: c, e: c, f: cast(a.trim() as int))")));
        QCOMPARE(printed(history.migrations.at(0).up).mid(1),
                 QStringList({"Fill the nulls in Plant.a with 'x'", "Set Plant.b to 'y' in every row",
                              "Rename Plant.c to d", "Copy c into Plant.e",
                              "Set Plant.f to a without surrounding spaces converted to an integer"}));
    }

    void keepsIdentityOnlyForARename()
    {
        const History history = loadDepot(plantReleases("a: string, b: string, c: string, kept: string",
                                                        "x: string, y: string, z: string, kept: string",
                                                        plantEntry("x: a, y: b.trim(), z: kept")));
        const auto inherits = [&](const char *from, const char *to) {
            return history.initial.table("Plant")->column(from)->id == history.latest().table("Plant")->column(to)->id;
        };
        QVERIFY(inherits("a", "x"));
        QVERIFY(!inherits("b", "y"));
        QVERIFY(!inherits("kept", "z"));
        QVERIFY(inherits("kept", "kept"));
    }

    void renamesALoneUnfilteredSource()
    {
        const auto withFilter = [](const QByteArray &filter) {
            return loadDepot({{"old/Pot.yml", objectSchema("Pot", 1, "size: integer")},
                              {"new/Tub.yml", objectSchema("Tub", 1, "size: integer")},
                              {"new/m.yml", "- {target: Tub, toVersion: 1, source: Pot, filter: " + filter + "}"}});
        };
        const History renamed = withFilter("true");
        QCOMPARE(migrationIds(renamed), QStringList{"Tub@0-1"});
        QCOMPARE(renamed.latest().table("Tub")->id, renamed.initial.table("Pot")->id);
        const History copied = withFilter("size > 3");
        QCOMPARE(migrationIds(copied), QStringList({"Tub@0-1", "Pot@1-0"}));
        QVERIFY(copied.latest().table("Tub")->id != copied.initial.table("Pot")->id);
        QCOMPARE(copied.latest().tableNames(), QStringList{"Tub"});
    }

    void matchesVersionsExactly()
    {
        const QByteArray steps = plantEntry("a: gone") + "- {target: Plant, fromVersion: 2, toVersion: 3}\n";
        Files files{{"old/Plant.yml", "Plant: {properties: {a: string}}"},
                    {"new/Plant.yml", objectSchema("Plant", 3, "a: string")},
                    {"new/m.yml", steps}};
        const History chained = loadDepot(files);
        QCOMPARE(migrationIds(chained), QStringList({"Plant@1-3", "(Plant@1-2)", "(Plant@2-3)"}));
        QCOMPARE(printed(chained.diagnostics), QStringList{"warning version-gap m.yml:1:12"});
        QCOMPARE(migrationOf(chained, "Plant@2-3").dependsOn, QStringList{"Plant@1-2"});

        files.emplaceBack("new/n.yml", "- {target: Plant, fromVersion: 1, toVersion: 3}");
        const History direct = loadDepot(files);
        QCOMPARE(printed(direct.diagnostics), QStringList());
        QCOMPARE(direct.migrations.at(0).span.file->fileName(), "n.yml");
    }

    void mapsEveryKind()
    {
        const Schema schema = loadDepot({{"g/All.yml", "g.Base: {type: interface, properties: {note: string?}}\n"
                                                       "g.Size: {type: enum, values: [S, L]}\n"
                                                       "g.Spot: {type: struct, properties: {version: integer}}\n"
                                                       "g.Tally: {type: view, materialized: true, sql: select 1}\n"
                                                       "g.Next: {type: sequence, start: 5}\n"
                                                       "g.Bed: {type: object, version: 1, extend: Base, properties: "
                                                       "{size: Size!, next: Bed, spots: {map: {set: Spot!}},\n"
                                                       "  tags: {type: {array: string, required: true}}, cost: {type: "
                                                       "{decimal: {scale: 2}}, default: 0}}}\n"}})
                                  .latest();
        QCOMPARE(columnsOf(schema, "g.Bed"),
                 QStringList({"id string!", "note string", "size g.Size!", "next g.Bed", "spots map<set<g.Spot!>>",
                              "tags array<string>!", "cost decimal(38,2)"}));
        const TablePtr bed = schema.table("g", "Bed");
        QCOMPARE(bed->column("cost")->defaultValue, "0");
        QCOMPARE(bed->constraints.size(), 2);
        QCOMPARE(bed->constraints.last().referencedTable.id, bed->id);
        QCOMPARE(schema.table("g.Spot")->kind, Table::Kind::Structure);
        QCOMPARE(schema.table("g.Tally")->kind, Table::Kind::MaterializedView);
        QCOMPARE(schema.objects(NamedObject::Kind::Enum, "g", "Size").at(0)->values, QStringList({"S", "L"}));
        QCOMPARE(schema.objects(NamedObject::Kind::Sequence, "g", "Next").at(0)->properties["start"], "5");
    }

    void dropsTheTableOfAnObjectThatBecomesAView()
    {
        const History history = loadDepot({{"old/Plant.yml", objectSchema("Plant", 1, "a: string")},
                                           {"new/Plant.yml", "Plant: {type: view, version: 2, sql: select 1}"}});
        QCOMPARE(printed(history.migrations.at(0).up), QStringList({"Drop table Plant", "Add view Plant"}));
        QCOMPARE(printed(history.diagnostics), QStringList{"note opaque-statement Plant.yml:1:38"});
    }

    void runsRawSqlOnce()
    {
        const auto raw = [](const QByteArray &name, const QByteArray &sql) {
            return "- {type: rawSql, target: Plant, name: " + name + ", dialect: aurora, using: {}, sql: " + sql +
                   "}\n";
        };
        Files files =
            plantReleases("", "", raw("one", "select 1") + raw("two", "select 22") + raw("three", "select 3"));
        files.emplaceBack("old/migrations/m.yml", raw("one", "select 1") + raw("two", "select 2"));
        const History history = loadDepot(files);
        QCOMPARE(migrationIds(history),
                 QStringList({"Plant@1-2", "(Plant@aurora:one)", "(Plant@aurora:two)", "Plant@aurora:three"}));
        QCOMPARE(history.migrations.back().dependsOn, QStringList{"Plant@1-2"});
        QCOMPARE(printed(history.diagnostics), QStringList{"warning non-linear-history m.yml:2:77"});
    }

    void loadsTheExample()
    {
        const History history = loadHistory<depot::DepotFormat>(examplePath("clinic"));
        QCOMPARE(printed(history.diagnostics), QStringList());
        QCOMPARE(
            migrationIds(history),
            QStringList({"(clinic.Visit@1-2)", "clinic.VisitState@1-1", "clinic.Clinician@0-1", "clinic.Invoice@0-1",
                         "clinic.Receipt@0-1", "clinic.Room@0-1", "clinic.Patient@1-2", "clinic.Visit@2-3",
                         "clinic.DailyVisits@1-1", "clinic.Charge@1-0", "clinic.Invoice@aurora:write-off-pennies"}));
        QCOMPARE(migrationOf(history, "clinic.Visit@2-3").dependsOn, QStringList{"clinic.Visit@1-2"});
        QCOMPARE(migrationOf(history, "clinic.Charge@1-0").dependsOn,
                 QStringList({"clinic.Invoice@0-1", "clinic.Receipt@0-1"}));

        const History alone = loadHistory<depot::DepotFormat>(examplePath("clinic/current"));
        QCOMPARE(printed(history.latest()), printed(alone.latest()));
        QCOMPARE(rulesOf(alone.diagnostics, Severity::Note),
                 QStringList({"note deployed-unknown", "note opaque-statement"}));
        for (const TablePtr &table : history.latest().tables()) {
            for (const Column &column : table->columns)
                QVERIFY(column.source.path().contains("/clinic/current/"));
        }
    }

    void readsFilesAsPeopleSaveThem()
    {
        const QByteArray schema =
            "Plant:\n  type: object\n  version: 2\n  properties:\n    größe:\n      type: string\n";
        const QByteArray entry =
            "- target: Plant\n  fromVersion: 1\n  toVersion: 2\n  properties:\n    größe: größe + a\n";
        const Files schemas = savedForms(schema);
        const Files entries = savedForms(entry);
        for (qsizetype i = 0; i < schemas.size(); ++i) {
            const History history =
                loadDepot({{"mon été/old/Plant.yml", objectSchema("Plant", 1, "größe: string, a: string")},
                           {"mon été/new/Plant.yml", schemas[i].second},
                           {"mon été/new/migrations/à faire.yml", entries[i].second}});
            QCOMPARE(columnsOf(history.latest(), "Plant"), QStringList({"id string!", "größe string"}));
            QCOMPARE(printed(history.migrations.at(0).up).at(1), "Set Plant.größe to größe + a");
            QCOMPARE(rulesOf(history.diagnostics),
                     QStringList(schemas[i].first == "Windows-1252" ? 2 : 0, "warning encoding"));
        }
    }
};

MIGRASCOPE_TEST(DepotHistoryTest)
#include "history_test.moc"
