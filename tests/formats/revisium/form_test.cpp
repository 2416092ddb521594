#include "tests/formats/revisium/open_file.h"
#include "tests/support/test_registry.h"

using namespace migrascope;
using namespace migrascope::testing;
using namespace migrascope::testing::entries;

class FormTest : public QObject {
    Q_OBJECT

    static OpenFile released(const QStringList &patches = {})
    {
        return OpenFile({create("other", text),
                         create("t", object({{"a", "{`type`: `string`, `default`: `x`, `pattern`: `x`}"},
                                             {"b", number},
                                             {"o", object({{"x", text}})}})),
                         update("t", patches)});
    }

    static OpenFile published(const QStringList &patches = {})
    {
        return OpenFile({publishedTable("t"), publishedUpdate("t", patches)});
    }

private slots:
    void showsTheEntryAtTheCursor()
    {
        const OpenFile file(catalogExample());
        EditPoint point = file.point(static_cast<int>(file.text().indexOf("nextTableId")));
        point.migration = 0;
        QCOMPARE(file.author().form(point)->sections.first().title, "Rename table");
        point.offset = 0;
        QCOMPARE(file.author().form(point)->sections.first().title, "Create table");
        QCOMPARE(file.form().previews.first().text, "Drop column products.supplierNote");
        QVERIFY(file.form().previews.last().text.contains("grossPrice"));
    }

    void anInitChangesItsSchema()
    {
        OpenFile file({create("other", text), create("t", object({{"z", text}}))});
        QCOMPARE(file.trigger({}, "Add field", "array"), "");
        QCOMPARE(file.set("field", "Name", "tags"), "");
        QCOMPARE(file.set("tags[]", "Foreign key", "other"), "");
        QCOMPARE(file.set("z", "Type", "number"), "");
        QCOMPARE(file.set("z", "Default", "1.50"), "");
        QCOMPARE(file.set("z", "Required", "false"), "");
        QCOMPARE(file.trigger("z", "Move down"), "");
        QCOMPARE(file.text(), withHashes(fileOf({create("other", text),
                                                 create("t", object({{"tags", listOf(keyTo("other"))},
                                                                     {"z", "{`type`: `number`, `default`: 1.50}"}})
                                                                 .remove(", `z`]")
                                                                 .replace("[`tags`", "[`tags`]"))
                                                     .replace('?', file.history().migrations[1].hash->stored)})));
    }

    void aFieldThatTheEntryAddsStaysOnePatch()
    {
        OpenFile file = released();
        QCOMPARE(file.trigger({}, "Add field", "object"), "");
        QCOMPARE(file.trigger("field", "Add field inside", "string"), "");
        QCOMPARE(file.set("field", "Name", "address"), "");
        QCOMPARE(file.set("address.field", "Name", "city"), "");
        QCOMPARE(file.set("address.city", "Foreign key", "other"), "");
        QCOMPARE(file.set("address", "Description", "Where"), "");
        QCOMPARE(file.patches(), {"add /address"});
        QCOMPARE(file.problems(false), {});
        QCOMPARE(file.trigger("address", "Remove field"), "");
        QCOMPARE(file.patches(), {});
    }

    void undoingAChangeRemovesItsPatch()
    {
        for (OpenFile file : {released({add("/properties/n", text)}), published({add("/properties/n", text)})}) {
            const QByteArray start = file.text();
            for (const QStringList &step : {QStringList{"a", "Type", "boolean", "string"}, {"b", "Title", "T", ""}}) {
                QCOMPARE(file.set(step[0], step[1], step[2]), "");
                QCOMPARE(file.patches().size(), 2);
                QCOMPARE(file.set(step[0], step[1], step[3]), "");
                QCOMPARE(file.text(), start);
            }
            QCOMPARE(file.set("a", "Name", "c"), "");
            QCOMPARE(file.set("c", "Name", "d"), "");
            QCOMPARE(file.patches().at(1), "move /a /d");
            QCOMPARE(file.set("d", "Name", "a"), "");
            QCOMPARE(file.text(), start);
            QCOMPARE(file.trigger("a", "Remove field"), "");
            QCOMPARE(file.trigger({}, "Restore field", "a"), "");
            QCOMPARE(file.text(), start);
        }
    }

    void keepsClearOfTheServersTraps()
    {
        OpenFile file = released();
        QCOMPARE(file.set("a", "Name", "c"), "");
        QCOMPARE(file.set("c", "Type", "number"), "");
        QCOMPARE(file.patches(), (QStringList{"replace /a", "move /a /c"}));
        QCOMPARE(file.trigger("c", "Remove field"), "");
        QCOMPARE(file.patches(), {"remove /a"});

        // A replaced object must have the fields that its rows have.
        QCOMPARE(file.trigger("o", "Add field inside", "string"), "");
        QCOMPARE(file.set("o", "Title", "O"), "");
        QCOMPARE(file.set("o.x", "Name", "y"), "");
        QCOMPARE(file.patches(), (QStringList{"remove /a", "replace /o", "add /o/field", "move /o/x /o/y"}));
        QCOMPARE(printed(file.history().diagnostics).size(), 1);
        QVERIFY(!file.control("b", "Default").set);
        QVERIFY(!file.control("b", "Required").set);
    }

    void swapsTwoNames()
    {
        OpenFile file = released();
        QCOMPARE(file.set("a", "Name", "t"), "");
        QCOMPARE(file.set("b", "Name", "a"), "");
        QCOMPARE(file.set("t", "Name", "b"), "");
        QCOMPARE(file.patches(), (QStringList{"move /a /t", "move /b /a", "move /t /b"}));
    }

    void thePublishedSpellingPatchesKeywords()
    {
        OpenFile file = published();
        QCOMPARE(file.set("b", "Default", "7"), "");
        QCOMPARE(file.set("b", "Required", "true"), "");
        QCOMPARE(file.set("a", "Name", "x/y"), "");
        QCOMPARE(file.patches(),
                 (QStringList{"replace /b/default", "add /required/-", "move /a /x~1y", "replace /required/0"}));
        QCOMPARE(file.trigger("b", "Remove field"), "");
        QCOMPARE(file.patches(), (QStringList{"remove /b", "move /a /x~1y", "replace /required/0"}));
    }

    void formulasFollowARename()
    {
        OpenFile file = released();
        QCOMPARE(file.set("b", "Formula", "length(o.x) + length('o.x') + length(/o['x'])"), "");
        QCOMPARE(file.set("o.x", "Name", "x-1"), "");
        QCOMPARE(file.set("o", "Name", "p"), "");
        QCOMPARE(file.control("b", "Formula").value, "length(p[\"x-1\"]) + length('o.x') + length(/p['x-1'])");
        QCOMPARE(file.problems(false), {});
        QVERIFY(file.trigger("p", "Remove field").contains("does not exist"));
    }

    void refusesWhatTheServerWould()
    {
        OpenFile file = released();
        QVERIFY(file.set("a", "Name", "b").contains("already exists"));
        QVERIFY(file.set("a", "Name", "a/b").contains("not a valid field name"));
        QVERIFY(file.set("a", "Pattern", "(").contains("regular expression"));
        QVERIFY(file.set("a", "Foreign key", "none").contains("choices"));
        QVERIFY(file.set("b", "Formula", "1 +").contains("syntax error"));
        QVERIFY(file.set("o", "Type", "file").contains("cannot convert rows"));
        file.select(1);
        QVERIFY(file.set("b", "Default", "1x").contains("not a value"));
    }

    void renamesAndRemovalsHaveTheirFields()
    {
        OpenFile file({create("a", text), create("b", text), renameTable("a", "c"), removeTable("b")});
        QCOMPARE(file.control({}, "Table").choices, (QStringList{"b", "c"}));
        file.select(2);
        QVERIFY(file.set({}, "New name", "B").contains("already exists"));
        QVERIFY(file.set({}, "Id", "soon").contains("timestamp"));
        QCOMPARE(file.set({}, "New name", "d"), "");
        QCOMPARE(file.history().latest().tableNames(), {"d"});
    }

    void aBadPatchCanBeRemoved()
    {
        OpenFile file = released({drop("/properties/none"), drop("/properties/a")});
        QVERIFY(file.rows().isEmpty());
        QCOMPARE(file.apply(file.form().sections.at(1).grid->rows.first().actions.first().make()), "");
        QCOMPARE(file.fix("Fill in"), "");
        QCOMPARE(file.problems(), {});
    }
};

MIGRASCOPE_TEST(FormTest)

#include "form_test.moc"
