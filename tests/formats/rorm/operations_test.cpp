#include "tests/formats/rorm/operations.h"
#include "tests/support/test_registry.h"

using namespace migrascope;
using namespace migrascope::testing;
using namespace migrascope::testing::operations;

class OperationsTest : public QObject {
    Q_OBJECT

private slots:
    void annotationsBecomeColumnsAndKeys()
    {
        const History history = loadFiles(
            chainOf(
                {{createModel("shelf", {field("label", "varchar", {"max_length = 40", "unique", "not_null"}),
                                        field("wood", "choices", {"choices = [`oak`, `ash`]", "default_value = `oak`"}),
                                        field("made", "date", {"auto_create_time", "index"})}),
                  createModel("book"), createField("book", field("shelf", "int64", {refersTo("shelf")}))}}),
            {.dialect = Dialect::Postgres});
        QCOMPARE(printed(history.diagnostics), {});
        const TablePtr shelf = history.latest().table("shelf");
        QVERIFY(!shelf->column("id")->nullable && !shelf->column("label")->nullable && shelf->column("made")->nullable);
        QCOMPARE(shelf->column("label")->properties.value("max_length"), "40");
        QCOMPARE(shelf->column("wood")->defaultValue, "'oak'");
        QCOMPARE(shelf->column("made")->defaultValue, "CURRENT_DATE");
        QVERIFY(shelf->column("made")->properties.contains("index"));
        QCOMPARE(shelf->primaryKey()->name, "shelf_pkey");
        QCOMPARE(shelf->indexes.at(1).name, "shelf_label_key");
        QCOMPARE(history.latest().objects().at(0)->values, (QStringList{"oak", "ash"}));
        const Constraint key = history.latest().table("book")->constraints.last();
        QCOMPARE(key.name, "book_shelf_fkey");
        QCOMPARE(key.referencedColumns.at(0).id, shelf->column("id")->id);
        QCOMPARE(key.onDelete, ReferentialAction::Cascade);
        QCOMPARE(key.onUpdate, ReferentialAction::Restrict);
    }

    void everyOperationIsAStep()
    {
        const QString index = "Model = `b`, Index = {Name = `one`, Columns = [`y`], Unique = true}";
        const History history = loadFiles(chainOf(
            {{createModel("a", {field("x", "varchar"), field("gone", "date")}), createModel("old")},
             {operation("RenameModel", "Old = `a`, New = `b`"),
              operation("RenameField", "TableName = `b`, Old = `x`, New = `y`"),
              operation("SetFieldType", "Model = `b`, Name = `y`, DbType = `text`"),
              operation("SetFieldMaxLength", "Model = `b`, Name = `y`, MaxLength = 9"),
              operation("DropFieldMaxLength", "Model = `b`, Name = `y`"), operation("CreateIndex", index),
              operation("DeleteIndex", index), deleteField("b", "gone"), operation("DeleteModel", "Name = `old`")}}));
        QCOMPARE(printed(history.diagnostics), {});
        const std::vector<Step> &steps = history.migrations[1].up.steps;
        QCOMPARE(std::get<RenameTable>(steps.at(0).changes.at(0)).after->name, "b");
        QCOMPARE(std::get<RenameColumn>(steps.at(1).changes.at(0)).after->name, "y");
        QCOMPARE(std::get<AlterColumn>(steps.at(3).changes.at(0)).after->properties.value("max_length"), "9");
        QCOMPARE(std::get<AddIndex>(steps.at(5).changes.at(0)).after->name, "b_one_unique");
        QCOMPARE(printed(history.latest()).filter("column"),
                 (QStringList{"column b.id int64 not null", "column b.y text"}));
        QVERIFY(history.latest().table("b")->indexes.isEmpty());
        QCOMPARE(history.migrations[1].dependsOn, {"1"});
    }

    void readsThePublishedSpelling()
    {
        const QString key = field("id", "uint32", {"NotNull", "PrimaryKey"});
        const History history = loadFiles(chainOf(
            {{operation("CreateModel",
                        "Name = `gauge`, Fields = [" + key + ", " + field("unit", "varchar", {"MaxLength = 8"}) + ']')},
             {operation("AddField", "Name = `gauge`, Field = " + field("level", "floatNumber", {"DefaultValue = 0.5"})),
              operation("DeleteField", "Name = `gauge`, Field = {Name = `unit`}")}}));
        QCOMPARE(rulesOf(history.diagnostics, Severity::Note), QStringList(2, "note published-spelling"));
        QCOMPARE(printed(history.latest()).filter("column"),
                 (QStringList{"column gauge.id uint32 not null", "column gauge.level float_number default 0.5"}));
    }

    /// Each row has one mistake, which must give one diagnostic, or none.
    void rules_data()
    {
        QTest::addColumn<QString>("dialect");
        QTest::addColumn<QStringList>("operations");
        QTest::addColumn<QString>("expected");
        const auto row = [](const char *name, const QString &dialect, const QStringList &operations,
                            const QString &expected) {
            QTest::addRow("%s %s", name, qPrintable(dialect)) << dialect << operations << expected;
        };
        const auto with = [](const QString &type, const QStringList &annotations) {
            return QStringList{createModel("t", {field("f", type, annotations)})};
        };
        const QString t = createModel("t");
        const QString dropT = operation("DeleteModel", "Name = `t`");
        const QString user = createModel("u", {field("k", "int64", {refersTo("t")})});

        const QString structure = "error invalid-structure";
        row("unknown operation", "",
            {QString(t).replace("CreateModel", "MakeModel"), createField("t", field("f", "date"))}, structure);
        row("unknown type", "", with("integer", {}) << deleteField("t", "f"), structure);
        row("unknown annotation", "", {QString(t).replace("primary_key", "primary")}, structure);
        row("value that must be omitted", "", with("date", {"unique = true"}), structure);
        row("value that is needed", "postgres", with("varchar", {"max_length"}), structure);
        row("length out of range", "", with("varchar", {"max_length = 3000000000"}), structure);
        row("unknown action", "", with("int64", {refersTo("t").replace("Cascade", "Ignore")}), structure);

        row("no such table", "", {createField("t", field("f", "date")), deleteField("t", "f")}, "error unknown-table");
        row("no such column", "", {t, deleteField("t", "f")}, "error unknown-column");
        row("no such index", "", {t, operation("DeleteIndex", "Model = `t`, Index = {Columns = [`id`]}")},
            "error unknown-object");
        row("table twice", "", {t, t}, "error duplicate-object");
        row("column twice", "", {createModel("t", {field("id", "date")})}, "error duplicate-object");
        row("differs in case", "sqlite", {t, createModel("T")}, "error duplicate-object");
        row("differs in case", "postgres", {t, createModel("T")}, "");
        row("key to a later table", "postgres", {user, t}, "error unknown-table");
        row("key to a later table", "sqlite", {user, t}, "");
        row("key to nothing", "sqlite", {user}, "warning unknown-table");
        row("dropped while in use", "postgres", {t, user, dropT}, "error dependent-object");
        row("dropped while in use", "sqlite", {t, user, dropT}, "warning dependent-object");

        const QString conflict = "error annotation-conflict";
        row("default and unique", "", with("int32", {"default_value = 1", "unique"}), conflict);
        row("counter without key", "", with("int32", {"auto_increment"}), conflict);
        row("no first value", "", with("datetime", {"auto_update_time", "not_null"}), conflict);
        row("key and not_null", "", {QString(t).replace("`primary_key`}", "`primary_key`}, {Type = `not_null`}")},
            conflict);
        row("no key", "postgres", {t, deleteField("t", "id")}, "error invalid-schema");
        row("underscore", "", {createModel("t_")}, "error invalid-name");
        row("digits", "", {createModel("t", {field("12", "date")})}, "error invalid-name");
        row("reserved prefix", "", {createModel("sqlite_t")}, "error invalid-name");
        row("mended later", "", {createModel("_t"), operation("RenameModel", "Old = `_t`, New = `T`")}, "");
        row("published, not snake_case", "", {createModel("Tee", {field("f", "doubleNumber")})}, "error invalid-name");

        const QString fails = "warning unsupported-sql";
        const QStringList choices = with("choices", {"choices = [`a`]"});
        row("choices added later", "postgres", {t, createField("t", field("f", "choices", {"choices = [`a`]"}))},
            fails);
        row("enum left behind", "postgres", choices + QStringList{dropT} + choices, fails);
        row("enum used again", "postgres",
            choices + QStringList{deleteField("t", "f"), createField("t", field("f", "choices", {"choices = [`a`]"}))},
            "");
        row("apostrophe", "postgres", with("text", {"default_value = `it's`"}), fails);
        row("apostrophe", "sqlite", with("text", {"default_value = `it's`"}), "");
        row("no length", "postgres", with("varchar", {}), fails);
        row("length of a renamed field", "postgres",
            with("text", {"max_length = 5"}) << operation("RenameField", "TableName = `t`, Old = `f`, New = `g`")
                                             << operation("DropFieldMaxLength", "Model = `t`, Name = `g`"),
            fails);
        row("add unique", "sqlite", {t, createField("t", field("f", "date", {"unique"}))}, fails);
        row("drop unique", "sqlite", with("date", {"unique"}) << deleteField("t", "f"), fails);
        row("drop a keyword", "sqlite", {createModel("order"), operation("DeleteModel", "Name = `order`")}, fails);
        row("network type", "sqlite", with("ipnetwork", {}), fails);
        row("double", "mysql", with("double_number", {}), fails);
        row("required key", "mysql", with("int64", {refersTo("t"), "not_null"}), fails);
    }

    void rules()
    {
        QFETCH(QString, dialect);
        QFETCH(QStringList, operations);
        const History history = loadFiles(chainOf({operations}), {.dialect = dialectFromId(dialect)});
        QTEST(rulesOf(history.diagnostics).join(", "), "expected");
        for (const Diagnostic &problem : history.diagnostics)
            QCOMPARE(problem.migration, "1");
    }

    void loadsTheExample()
    {
        const History history = loadHistory<rorm::RormFormat>(examplePath("accounts"));
        QCOMPARE(printed(history.diagnostics), {});
        QCOMPARE(history.latest().tableNames(),
                 (QStringList{"account", "api_key", "membership", "organization", "session"}));
        for (const Migration &each : history.migrations)
            QCOMPARE(each.hash->status, HashCheck::Status::Confirmed);
    }
};

MIGRASCOPE_TEST(OperationsTest)

#include "operations_test.moc"
