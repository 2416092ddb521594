#include "tests/formats/rorm/desk.h"
#include "tests/support/disk.h"
#include "tests/support/test_registry.h"

using namespace migrascope;
using namespace migrascope::testing;
using namespace migrascope::testing::operations;

class FormTest : public QObject {
    Q_OBJECT

    static FormField labelled(const QList<FormField> &fields, const QString &label)
    {
        const auto found = std::ranges::find(fields, label, &FormField::label);
        return found == fields.end() ? FormField() : *found;
    }

    static QString setIn(Desk &desk, const QString &label, const QString &value)
    {
        const FormField field = labelled(desk.form(1).sections.last().fields, label);
        return field.set ? desk.apply(field.set(value)) : "no field " + label;
    }

    static QString addTo(Desk &desk, const QString &type)
    {
        const std::vector<FormAction> choices = desk.form(1).actions.first().choices;
        return desk.apply(std::ranges::find(choices, type, &FormAction::label)->make());
    }

    static Files withEmptyMigration()
    {
        return {{"0001_a.toml", bytesAt(examplePath("accounts/migrations/0001_initial.toml"))},
                {"0002_b.toml",
                 toml("[Migration]\nHash = ``\nInitial = false\nDependency = 1\nReplaces = []\nOperations = []\n")}};
    }

private slots:
    void writesAForeignKeyAsRormWould()
    {
        Desk desk(withEmptyMigration());
        QCOMPARE(addTo(desk, "CreateField"), "");
        QCOMPARE(labelled(desk.form(1).sections.first().fields, "Refers to").choices,
                 QStringList({"", "user.id", "user.email"}));
        QCOMPARE(setIn(desk, "Name", "boss") + setIn(desk, "Not null", "true"), "");
        QCOMPARE(setIn(desk, "Refers to", "user.id"), "");
        QCOMPARE(setIn(desk, "On delete", "Cascade"), "");
        QCOMPARE(desk.text(1).section("Replaces = []\n", 1),
                 "\n[[Migration.Operations]]\nType = `CreateField`\nModel = `user`\n\n[Migration.Operations.Field]\n"
                 "Name = `boss`\nType = `int64`\n\n[[Migration.Operations.Field.Annotations]]\nType = `foreign_key`\n\n"
                 "[Migration.Operations.Field.Annotations.Value]\nTableName = `user`\nColumnName = `id`\n"
                 "OnDelete = `Cascade`\nOnUpdate = `Restrict`\n\n[[Migration.Operations.Field.Annotations]]\nType = "
                 "`not_null`\n");
        QCOMPARE(rulesOf(desk.history().diagnostics), {});
    }

    void refusesWhatTheFieldCannotTake()
    {
        Desk desk(withEmptyMigration());
        QCOMPARE(addTo(desk, "CreateField"), "");
        QVERIFY(setIn(desk, "Longest text", "many").contains("is not a whole number"));
        QCOMPARE(setIn(desk, "Unique", "true"), "");
        QCOMPARE(setIn(desk, "Default", "x"), toml("A field cannot have both `default_value` and `unique`"));
        QCOMPARE(setIn(desk, "Unique", "false"), "");
        QCOMPARE(setIn(desk, "Type", "double_number"), "");
        QCOMPARE(setIn(desk, "Default", "2"), "");
        QVERIFY(desk.text(1).endsWith("Type = `default_value`\nValue = 2.0\n"));
        QVERIFY(!desk.text(1).contains("max_length"));
    }

    void addsEveryOperationInBothSpellings()
    {
        for (const QByteArray &dependency : QByteArrayList{"1", "'0001_a'"}) {
            Files files = withEmptyMigration();
            files.last().second.replace("Dependency = 1", "Dependency = " + dependency);
            for (const Desk first(files);
                 const FormAction &choice : std::vector(first.form(1).actions.first().choices)) {
                Desk desk(files);
                QCOMPARE(addTo(desk, choice.label), "");
                QVERIFY2(desk.diagnostic(rule::invalidStructure).rule.isEmpty() || choice.label == u"SetFieldType",
                         qPrintable(desk.text(1)));
                QCOMPARE(desk.history().variant.isEmpty(), dependency == "1");
                QVERIFY(!desk.form(1).sections.first().fields.isEmpty());
            }
        }
    }

    void dropsAnIndexByItsName()
    {
        Desk desk(
            chainOf({{createModel("t", {field("a", "int32")}),
                      operation("CreateIndex", "Model = `t`, Index = {Name = `by_a`, Columns = [`a`], Unique = true}"),
                      operation("CreateIndex", "Model = `t`, Index = {Columns = [`a`, `id`]}")},
                     {}}));
        QCOMPARE(addTo(desk, "DeleteIndex"), "");
        QCOMPARE(setIn(desk, "Model", "t"), "");
        for (const QString &name : QStringList{"t_by_a_unique", "t_a_id_idx"}) {
            QCOMPARE(setIn(desk, "Index", name), "");
            QCOMPARE(rulesOf(desk.history().diagnostics), {});
            QVERIFY(!desk.history().latest().tableWithIndex({}, name));
        }
    }

    void editsFilesAsPeopleSaveThem()
    {
        const Files plain = withEmptyMigration();
        const QByteArray text = "# caf\xc3\xa9\n" + plain.last().second;
        Desk reference({plain.first(), {"0002_b.toml", text}});
        QCOMPARE(addTo(reference, "CreateModel"), "");
        const Files expected = savedForms(toml(reference.text(1)));
        for (qsizetype i = 0; i < expected.size(); ++i) {
            Desk desk({plain.first(), {"0002_b.toml", savedForms(text).at(i).second}});
            QCOMPARE(addTo(desk, "CreateModel"), "");
            QCOMPARE(bytesAt(desk.project().path("0002_b.toml")), expected.at(i).second);
        }
    }

    void previewsEachEngineAndSaysWhereItFails()
    {
        const Desk desk(chainOf({{createModel("t")}, {createField("t", field("c", "choices", {"choices = [`a`]"}))}}),
                        {.dialect = Dialect::Sqlite});
        const QList<FormPreview> previews = desk.form(1).previews;
        QCOMPARE(previews.size(), 3);
        QCOMPARE(previews[0].text, toml("ALTER TABLE `t` ADD COLUMN `c` TEXT;"));
        QVERIFY(previews[1].text.startsWith("-- Trouble on PostgreSQL: rorm does not create the enum type"));
        QVERIFY(previews[2].text.endsWith("ENUM('a');"));
    }

    void takesASkeletonForUnfinished()
    {
        const Desk desk(chainOf({{createModel("t")}, {createField("", field("a", ""))}}));
        QCOMPARE(desk.diagnostic(rule::invalidStructure).message, toml("`Type` has no value yet"));
        QCOMPARE(desk.diagnostic(rule::unknownTable).message, "No model is named here yet");
        QVERIFY(!labelled(desk.form(1).sections.first().fields, "Longest text").set);
    }

    void aForeignKeyNeedsItsField()
    {
        const Desk desk(chainOf({{createModel("t")}, {createField("t", field("a", "int64", {refersTo("t", "")}))}}),
                        {.dialect = Dialect::Postgres});
        QCOMPARE(desk.diagnostic(rule::unknownColumn).message, "No field is named here yet");
    }

    void saysWhyThereIsNoForm()
    {
        Files files = withEmptyMigration();
        files.last().second += "[[Migr";
        QVERIFY(Desk(files).form(1).emptyText.startsWith("Line 7 is not valid TOML"));
        files.last().second =
            migration("Initial = false\nDependency = 1", {"1", "{Type = `CreateField`, Field = 2}",
                                                          "{Type = `CreateModel`, Fields = [3, {Annotations = 4}]}"});
        const Form form = Desk(files).form(1);
        QCOMPARE(form.sections.size(), 3);
        QVERIFY(!labelled(form.sections[2].grid->rows[1].details, "Unique").set("true"));
    }
};

MIGRASCOPE_TEST(FormTest)

#include "form_test.moc"
