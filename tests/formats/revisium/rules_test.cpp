#include "tests/formats/revisium/entries.h"
#include "tests/support/test_registry.h"

using namespace migrascope;
using namespace migrascope::testing;
using namespace migrascope::testing::entries;

/// Each row has one mistake, which must give one diagnostic, or none.
class RulesTest : public QObject {
    Q_OBJECT

    static void row(const char *name, const QStringList &entries, const QString &expected)
    {
        QTest::newRow(name) << entries << expected;
    }

    static void addColumns()
    {
        QTest::addColumn<QStringList>("entries");
        QTest::addColumn<QString>("expected");
    }

    static void checkRow()
    {
        QFETCH(QStringList, entries);
        QFETCH(QString, expected);
        QCOMPARE(rulesOf(loadHashed(entries).diagnostics).join(", "), expected);
    }

    static QString formula(const QString &expression)
    {
        return QString("{`type`: `number`, `default`: 0, `readOnly`: true, `x-formula`: {`version`: 1, `expression`: "
                       "`%1`}}")
            .arg(expression);
    }

private slots:
    void entries_data()
    {
        addColumns();
        const QString a = create("a", object({}));
        const QString change = update("a", {add("/properties/x", text)});
        const QString structure = "error invalid-structure";
        row("not a timestamp", {"`id`: `first`, " + a}, structure);
        row("unknown key", {a + ", `note`: 1"}, structure);
        row("unknown kind", {QString(a).replace("init", "create"), change}, structure);
        row("no schema", {"`changeType`: `init`, `tableId`: `a`, `hash`: `?`", change}, structure);
        row("no patches", {a, update("a", {})}, structure);
        row("hash on a remove", {a, change, removeTable("a") + ", `hash`: `x`"}, structure);
        row("mixed spellings", {a, change, renameTable("a", "b"), update("b", {drop("/properties/x")}, "schemaPatch")},
            structure);
        row("id from the future", {"`id`: `2099-01-01T00:00:00Z`, " + a, change, removeTable("a")}, "error id-order");
        row("same instant", {a, "`id`: `2001-01-01T01:00:00+01:00`, " + change}, "error id-order");
        row("table twice", {a, a}, "error duplicate-object");
        row("differs only in case", {a, renameTable("a", "A")}, "error duplicate-object");
        row("reserved table name", {create("revisium_a", text)}, "error invalid-name");
        row("no such table", {renameTable("a", "b"), removeTable("b")}, "error unknown-table");
        row("key to a later table",
            {create("b", object({{"k", keyTo("a")}})), update("b", {add("/properties/x", text)}), a},
            "error unknown-table");
        row("key to itself", {create("a", object({{"k", keyTo("a")}})), renameTable("a", "b"), removeTable("b")}, "");
        row("removed while in use", {a, create("b", object({{"k", listOf(keyTo("a"))}})), removeTable("a"), a},
            "error dependent-object");
    }
    void entries() { checkRow(); }

    void serverSchemas_data()
    {
        addColumns();
        const auto field = [](const char *name, const QString &schema,
                              const QString &expected = "error invalid-schema") {
            row(name,
                {create("t", object({{"f", schema}, {"n", number}, {"s", text}})),
                 update("t", {add("/properties/x", text)})},
                expected);
        };
        field("integer", "{`type`: `integer`, `default`: 0}");
        field("no default", "{`type`: `string`}");
        field("misspelt default", "{`type`: `string`, `defualt`: ``}");
        field("default of another type", "{`type`: `number`, `default`: `0`}");
        field("unknown keyword", "{`type`: `number`, `default`: 0, `minimum`: 1}");
        field("open object", "{`type`: `object`, `required`: [], `properties`: {}}");
        field("unknown required", object({}).replace("[]", "[`g`]"));
        field("repeated enum value", "{`type`: `string`, `default`: ``, `enum`: [`a`, `a`]}");
        field("unknown format", "{`type`: `string`, `default`: ``, `format`: `uri`}");
        field("broken pattern", "{`type`: `string`, `default`: ``, `pattern`: `(a`}");
        field("JavaScript pattern", "{`type`: `string`, `default`: ``, `pattern`: `[^]\\\\u00e9`}", "");
        field("unknown reference", "{`$ref`: `other`}");
        field("writable formula", formula("n").replace("true", "false"));
        field("field name", object({{"1st", text}}), "error invalid-name");
        field("JavaScript member", object({{"constructor", text}}), "error invalid-name");
        field("sound formula", formula("n > 0 ? round(-n * 1.5, 2) : length(s + 'x') / 2"), "");
        field("nested formula", listOf(object({{"q", number}, {"r", formula("q * /n + ../n + #index + @prev.r")}})),
              "");
        field("formula syntax", formula("n * (2"), "error invalid-expression");
        field("formula field", formula("m + 1"), "error invalid-expression");
        field("formula type", formula("n > 1"), "error invalid-expression");
        field("formula cycle", object({{"p", formula("q")}, {"q", formula("p")}}), "error invalid-expression");
        field("very deep formula", formula(QString(4000, '(')), "");
    }
    void serverSchemas() { checkRow(); }

    void serverPatches_data()
    {
        addColumns();
        const auto patch = [](const char *name, const QStringList &patches,
                              const QString &expected = "error invalid-patch") {
            const QString file = "{`$ref`: `urn:jsonschema:io:revisium:file-schema:1.0.0`}";
            row(name,
                {create("t", object({{"a", text}, {"list", listOf(text)}, {"box", object({})}, {"scan", file}})),
                 update("t", patches)},
                expected);
        };
        patch("existing field", {add("/properties/a", text)});
        patch("keyword path", {add("/properties/a/title", text)});
        patch("below a string", {add("/properties/a/properties/b", text)});
        patch("missing parent", {add("/properties/b/properties/c", text), drop("/properties/c")});
        patch("remove the root", {drop("")});
        patch("remove items", {drop("/properties/list/items")});
        patch("copy", {"{`op`: `copy`, `from`: `/properties/a`, `path`: `/properties/b`}", drop("/properties/b")});
        patch("unknown operation", {"{`op`: `delete`, `path`: `/properties/a`}"});
        patch("replace root and items", {replace("/properties/list/items", number), replace("", text)}, "");
        patch("move onto items", {moveTo("/properties/a", "/properties/list/items")}, "");
        patch("move to a bad name", {moveTo("/properties/a", "/properties/a b")}, "error invalid-name");
        patch("add a bad name", {add("/properties/a b", text)}, "warning invalid-name");
        patch("add below a reference", {add("/properties/scan/properties/b", text)}, "warning invalid-patch");
        patch("move into itself", {moveTo("/properties/box", "/properties/box/properties/b")}, "warning invalid-patch");
        patch("move, then replace", {moveTo("/properties/a", "/properties/b"), replace("/properties/b", number)},
              "warning invalid-patch");
    }
    void serverPatches() { checkRow(); }

    void published_data()
    {
        addColumns();
        const QString open = "{`type`: `object`, `required`: [`a`], `properties`: {`a`: %1}}";
        const auto field = [&](const char *name, const QString &schema,
                               const QString &expected = "error invalid-schema") {
            row(name, {create("t", open.arg(schema)), update("t", {add("/title", "`T`")}, "schemaPatch")}, expected);
        };
        field("whole draft", "{`anyOf`: [true, {`type`: [`integer`, `null`], `minimum`: 1}], `x-own`: 1}", "");
        field("unknown type", "{`type`: `text`}");
        field("negative length", "{`items`: {`maxLength`: -1}}");
        field("list as items", "{`items`: [{}]}");
        field("empty oneOf", "{`oneOf`: []}");
        field("key in a branch", "{`oneOf`: [{`foreignKey`: `u`}]}", "error unknown-table");
        const auto patch = [&](const char *name, const QString &one, const QString &expected = "error invalid-patch") {
            row(name, {create("t", open.arg("{}")), update("t", {one}, "schemaPatch")}, expected);
        };
        patch("add overwrites", add("/properties/a", text), "");
        patch("failing test", "{`op`: `test`, `path`: `/type`, `value`: `array`}");
        patch("not a pointer", drop("properties/a"));
        patch("index past the end", add("/required/2", "`b`"));
        patch("padded index", drop("/required/00"));
        patch("replace what is missing", replace("/properties/b", text));
        patch("move into itself", moveTo("/properties", "/properties/a/properties"));
        patch("invalid result", add("/properties/a/minimum", "`1`"), "error invalid-schema");
        row("remove without a hash", {create("t", open.arg("{}")), removeTable("t")}, "error invalid-structure");
    }
    void published() { checkRow(); }
};

MIGRASCOPE_TEST(RulesTest)

#include "rules_test.moc"
