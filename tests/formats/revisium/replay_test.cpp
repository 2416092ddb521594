#include "tests/formats/revisium/entries.h"
#include "tests/support/test_registry.h"

using namespace migrascope;
using namespace migrascope::testing;
using namespace migrascope::testing::entries;

class ReplayTest : public QObject {
    Q_OBJECT

private slots:
    void showsNestedFieldsAsColumns()
    {
        const History history = loadHashed(
            {create("tag", text),
             create("order", object({{"address", object({{"city", text}})},
                                     {"tags", listOf(keyTo("tag"))},
                                     {"items", listOf(object({{"sku", number}}))},
                                     {"scan", "{`$ref`: `urn:jsonschema:io:revisium:file-schema:1.0.0`}"}}))});
        QCOMPARE(printed(history.diagnostics), {});
        const TablePtr order = history.latest().table("order");
        QCOMPARE(order->columnNames(),
                 QString("address address.city tags tags[] items items[] items[].sku scan").split(' '));
        QCOMPARE(order->column("scan")->type, "file");
        QCOMPARE(order->column("items[].sku")->defaultValue, "0");
        QCOMPARE(order->column("items[].sku")->source.text(), QString(number).replace('`', '"'));
        QCOMPARE(namesOf(order->constraints.at(0).columns), {"tags[]"});
        QCOMPARE(order->constraints.at(0).referencedTable.id, history.latest().table("tag")->id);
        QCOMPARE(history.latest().table("tag")->columnNames(), {"(value)"});
    }

    void eachPatchIsAStepAndAMoveIsARename()
    {
        const History history =
            loadHashed({create("t", object({{"a", text}, {"b", text}, {"box", object({{"c", text}})}})),
                        update("t", {moveTo("/properties/a", "/properties/z"),
                                     moveTo("/properties/b", "/properties/box/properties/b"),
                                     replace("/properties/box/properties/c", number), add("/properties/d", text),
                                     drop("/properties/d")})});
        QCOMPARE(printed(history.diagnostics), {});
        const std::vector<Step> &steps = history.migrations[1].up.steps;
        QCOMPARE(steps.size(), 5);
        QCOMPARE(std::get<RenameColumn>(steps[0].changes.at(0)).after->name, "z");
        QCOMPARE(std::get<RenameColumn>(steps[1].changes.at(0)).after->name, "box.b");
        QCOMPARE(std::get<AlterColumn>(steps[2].changes.at(0)).after->type, "number");
        QCOMPARE(std::get<AddColumn>(steps[3].changes.at(0)).after->name, "d");
        QCOMPARE(std::get<DropColumn>(steps[4].changes.at(0)).before->name, "d");
        QCOMPARE(history.latest().table("t")->columnNames(), (QStringList{"z", "box", "box.c", "box.b"}));
    }

    void aMoveCarriesNestedFieldsAndKeysAndOverwrites()
    {
        const History history =
            loadHashed({create("u", text), create("t", object({{"a", object({{"k", keyTo("u")}})}, {"b", text}})),
                        update("t", {moveTo("/properties/a", "/properties/b")})});
        const TablePtr before = history.migrations[2].before.table("t");
        const TablePtr after = history.latest().table("t");
        QCOMPARE(after->columnNames(), (QStringList{"b", "b.k"}));
        QCOMPARE(after->column("b.k")->id, before->column("a.k")->id);
        QCOMPARE(after->constraints.at(0).id, before->constraints.at(0).id);
    }

    void foreignKeysFollowARename()
    {
        const History history =
            loadHashed({create("u", text), create("t", object({{"k", listOf(keyTo("u"))}})), renameTable("u", "v"),
                        update("t", {drop("/properties/k")}), removeTable("v")});
        QCOMPARE(printed(history.diagnostics), {});
        QCOMPARE(history.migrations[2].after().table("t")->constraints.at(0).referencedTable.name, "v");
        QCOMPARE(history.migrations[2].up.steps.at(0).changes.size(), 1);
        QCOMPARE(history.latest().tableNames(), {"t"});
    }

    void appliesAllSixOperationsInThePublishedSpelling()
    {
        const History history = loadHashed(
            {create("t", "{`type`: `object`, `required`: [`a`], `properties`: {`a`: {`type`: `integer`}, `x/y`: {}}}"),
             update("t",
                    {"{`op`: `test`, `path`: `/properties/a`, `value`: {`type`: `integer`}}",
                     "{`op`: `copy`, `from`: `/properties/a`, `path`: `/properties/b`}", add("/required/-", "`b`"),
                     drop("/required/0"), replace("/properties/a/type", "[`string`, `null`]"),
                     add("/properties/a/default", "null"), moveTo("/properties/x~1y", "/properties/c")},
                    "schemaPatch")});
        QCOMPARE(rulesOf(history.diagnostics, Severity::Note), {"note published-spelling"});
        QCOMPARE(printed(history.latest()), (QStringList{"table t", "column t.a string default null", "column t.c any",
                                                         "column t.b integer not null"}));
    }

    void publishedSpellingRunsInTheOrderOfIds()
    {
        const History history =
            loadHashed({"`id`: `2030-01-01T00:00:00Z`, " + update("t", {add("/properties/a", text)}, "schemaPatch"),
                        create("t", object({}))});
        QCOMPARE(rulesOf(history.diagnostics), {"error id-order"});
        QCOMPARE(history.latest().table("t")->columnNames(), {"a"});
    }

    void publishedSpellingSkipsARepeatedChange()
    {
        const QString addField = update("t", {add("/properties/a", text)}, "schemaPatch");
        const History history = loadHashed({create("t", object({})), create("twin", object({})), addField, addField,
                                            update("t", {drop("/properties/a")}, "schemaPatch"), addField});
        QCOMPARE(rulesOf(history.diagnostics), {"warning duplicate-version"});
        QVERIFY(!history.migrations[3].skipReason.isEmpty());
        QCOMPARE(history.latest().table("t")->columnNames(), {"a"});
    }

    void skipsARepeatedId()
    {
        const History history = loadHashed(
            {create("a", text), "`id`: `2001-01-01T00:00:00.000Z`, " + create("b", text), renameTable("b", "c")});
        QCOMPARE(rulesOf(history.diagnostics), {"error duplicate-version"});
        QVERIFY(!history.migrations[1].skipReason.isEmpty());
        QCOMPARE(history.latest().tableNames(), {"a"});
    }

    void boundsWhatPatchesCanBuild()
    {
        QStringList doubling;
        for (int i = 0; i < 17; ++i)
            doubling << QString("{`op`: `copy`, `from`: ``, `path`: `/x%1`}").arg(i);
        QString path;
        QStringList deepening;
        for (int i = 0; i < 250; ++i)
            deepening << add(path += "/not", "{}");
        for (const QStringList &patches : {doubling, deepening}) {
            const History history = loadFile(fileOf({create("t", text), update("t", patches, "schemaPatch")}));
            QVERIFY(rulesOf(history.diagnostics).contains("error invalid-patch"));
        }
    }

    void loadsTheExample()
    {
        const History history = loadHistory<revisium::RevisiumFormat>(examplePath("catalog"));
        QCOMPARE(printed(history.diagnostics), {});
        QCOMPARE(hashStatuses(history), Statuses(10, HashCheck::Status::Confirmed));
        QCOMPARE(history.latest().tableNames(), (QStringList{"brands", "categories", "collections", "products"}));
    }
};

MIGRASCOPE_TEST(ReplayTest)

#include "replay_test.moc"
