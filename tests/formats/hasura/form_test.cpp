#include "formats/document/document.h"
#include "formats/hasura/actions/catalog.h"
#include "tests/formats/hasura/workbench.h"
#include "tests/support/property.h"
#include "tests/support/test_registry.h"

using namespace migrascope;
using namespace migrascope::testing;

namespace {

constexpr auto editedFile = "2_next/up.yaml";

std::vector<FormAction> templatesIn(const Form &form)
{
    std::vector<FormAction> all;
    for (const FormAction &group : form.actions.first().choices)
        all.insert(all.end(), group.choices.begin(), group.choices.end());
    return all;
}

EditResult insertTemplate(const Form &form, const QString &label)
{
    const std::vector<FormAction> all = templatesIn(form);
    return std::ranges::find(all, label, &FormAction::label)->make();
}

FormField fieldOf(const FormSection &section, const QString &label)
{
    const auto found = std::ranges::find(section.fields, label, &FormField::label);
    return found == section.fields.end() ? FormField() : *found;
}

/// The same three actions, as different people write them.
QList<QByteArray> styledActions()
{
    return {"# top\n- type: run_sql # first\n  args:\n    sql: |\n      SELECT 1;\n      SELECT 2;\n\n# second\n"
            "- type: create_select_permission\n  args:\n    table: shelf # where\n    role: guest\n    permission:\n"
            "      columns: [id, label]\n      filter: {}\n\n- type: drop_relationship\n  args: {table: shelf, "
            "relationship: books, cascade: yes}\n",
            "- args:\n    sql: \"SELECT 1;\\nSELECT\\\n      \\ 2;\\n\"\n  type: run_sql\n- args:\n    permission:\n   "
            "   columns:\n      - id\n      - label\n"
            "      filter: {}\n      limit: null\n    role: 'guest'\n    table:\n      name: shelf\n      schema: "
            "public\n  type: create_select_permission\n"
            "- args:\n    relationship: books\n    table:\n      name: shelf\n  type: drop_relationship",
            "[{\"type\": \"run_sql\", \"args\": {\"sql\": \"SELECT 1;\"}},\n {\"type\": \"create_select_permission\", "
            "\"args\": {\"table\": \"shelf\",\n"
            "  \"role\": \"guest\", \"permission\": {\"columns\": \"*\", \"filter\": {}}}},\n {type: "
            "drop_relationship, args: {table: shelf, relationship: books}}]\n"};
}

QString drawValueFor(const FormField &field)
{
    if (field.kind == FormField::Kind::Flag)
        return drawFrom<QString>({"true", "false"});
    if (field.kind == FormField::Kind::Choice)
        return drawFrom(field.choices);
    if (field.label == "limit")
        return drawFrom<QString>({"", "0", "25"});
    if (field.label == "columns")
        return drawFrom<QString>({"*", "[]", "id", "label, id", "id, label, above_id", "no, a: b"});
    if (field.kind == FormField::Kind::Code)
        return field.label == "filter" ? drawFrom<QString>({"{}", "{id: {_gt: 1}}"})
                                       : drawFrom<QString>({"", "[thick]"});
    return drawFrom<QString>({"plain", "it's \"so\"", "a: b # c", "null", "12", "ü\nnext", " padded ", "*/ {x}", "\\"});
}

QStringList valuesIn(const Form &form)
{
    QStringList values;
    for (qsizetype i = 0; i < form.sections.size(); ++i) {
        for (const FormField &field : form.sections.at(i).fields)
            values += QString("%1 %2=%3").arg(QString::number(i), field.label, field.value);
    }
    return values;
}

} // namespace

class FormTest : public QObject {
    Q_OBJECT

private slots:
    void insertsEveryTemplate_data()
    {
        QTest::addColumn<bool>("isFurnished");
        QTest::newRow("furnished") << true;
        QTest::newRow("empty") << false;
    }

    void insertsEveryTemplate()
    {
        QFETCH(bool, isFurnished);
        HasuraWorkbench bench((isFurnished ? furnishedLibrary() : Files()) + Files{{editedFile, "# new\n"}});
        QSet<QString> types;
        QStringList problems;
        for (const FormAction &each : templatesIn(bench.form(editedFile))) {
            bench.write(editedFile, "# new\n");
            QCOMPARE(bench.apply(each.make()), QString());
            types += parseYaml(bench.pointIn(editedFile).file).root.children.at(0)["type"].text;
            for (const QString &problem : problemsOf(bench.history())) {
                if (isFurnished || !problem.contains("metadata-refused"))
                    problems += each.label + ": " + problem;
            }
            const FormSection section = bench.form(editedFile).sections.first();
            for (const FormField &field : section.fields)
                QVERIFY2(std::ranges::count(section.fields, field.label, &FormField::label) == 1,
                         qPrintable(each.label + field.label));
        }
        const QStringList all = hasura::actionTypeNames();
        QCOMPARE(types, QSet<QString>(all.begin(), all.end()));
        // All that these two could remove from the library is in use.
        for (const QString type : {"drop_relationship", "remove_remote_schema"})
            problems.removeIf(
                [&](const QString &each) { return each.startsWith(type) && each.contains("still used"); });
        QCOMPARE(problems.join('\n'), QString());
    }

    void aTemplateThatReplacesLosesNothing()
    {
        for (const QString type :
             {"replace_metadata", "set_custom_types", "update_action", "update_remote_relationship"}) {
            HasuraWorkbench bench(furnishedLibrary() + Files{{editedFile, "[]\n"}});
            QCOMPARE(bench.apply(insertTemplate(bench.form(editedFile), type)), QString());
            QCOMPARE(stateOf(bench.history().latest()), stateOf(bench.history().migrations.back().before));
        }
    }

    void followsTheStyleOfTheFile()
    {
        const QByteArray before = "-   args:\n        sql: CREATE TABLE a (b int)\n    type: run_sql\n";
        const QByteArray added = "\n-   args:\n        schema: public\n        name: a\n    type: track_table\n";
        const Files results = savedForms(before + added);
        const Files forms = savedForms(before);
        for (qsizetype i = 0; i < forms.size(); ++i) {
            HasuraWorkbench bench(Files{{editedFile, forms.at(i).second}});
            QCOMPARE(bench.apply(insertTemplate(bench.form(editedFile), "track_table")), QString());
            QCOMPARE(bench.bytes(editedFile), results.at(i).second);
        }
        HasuraWorkbench bench({{"1_a/up.yaml", before}, {editedFile, "[]\n"}});
        QCOMPARE(bench.apply(insertTemplate(bench.form(editedFile), "track_table")), QString());
        QCOMPARE(bench.bytes(editedFile), added.mid(1));
    }

    void offersTheNamesThatExistAtEachAction()
    {
        const HasuraWorkbench bench(furnishedLibrary() +
                                    Files{{editedFile, action("track_table", "name: genre") +
                                                           permit("select", "genre", "columns: '*', filter: {}")}});
        const Form form = bench.form(editedFile);
        QCOMPARE(form.sections.at(0).title, "Track table genre");
        QCOMPARE(fieldOf(form.sections.at(0), "table").choices, QStringList{"genre"});
        QCOMPARE(fieldOf(form.sections.at(1), "table").choices,
                 (QStringList{"audit.log", "book", "genre", "shelf", "state"}));
        QCOMPARE(fieldOf(form.sections.at(1), "role").choices, (QStringList{"reader", "member"}));
        QVERIFY(!fieldOf(form.sections.at(1), "role").set(""));
        QVERIFY(!fieldOf(form.sections.at(1), "limit").set("many"));
        QVERIFY(!fieldOf(form.sections.at(1), "filter").set("{a: "));
    }

    void movesAndRemovesActions()
    {
        const QByteArray first = runSql("SELECT 1");
        const QByteArray second = "# why\n- type: bulk # what\n  args: []\n";
        HasuraWorkbench bench(Files{{editedFile, "# top\n" + first + "\n" + second}});
        const auto press = [&](int section, FormAction::Role role) {
            const QList<FormAction> actions = bench.form(editedFile).sections.at(section).actions;
            const FormAction chosen = *std::ranges::find(actions, role, &FormAction::role);
            const MakeEdit make = chosen.choices.empty() ? chosen.make : chosen.choices.front().choices.front().make;
            return make ? bench.apply(make()) : "disabled";
        };
        QCOMPARE(press(0, FormAction::Role::MoveUp), "disabled");
        QCOMPARE(press(0, FormAction::Role::MoveDown), QString());
        QCOMPARE(bench.bytes(editedFile), "# top\n" + second + "\n" + first);
        QCOMPARE(press(0, FormAction::Role::Add), QString());
        QCOMPARE(bench.form(editedFile).sections.size(), 3);
        QVERIFY(bench.form(editedFile).sections.last().title.startsWith("SQL: "));
        for (const int section : {1, 1, 0})
            QCOMPARE(press(section, FormAction::Role::Remove), QString());
        QVERIFY(bench.form(editedFile).sections.isEmpty());

        bench.write(editedFile, "- {type: run_sql, args: &a {sql: x}}\n- {type: run_sql, args: *a}\n");
        QVERIFY(press(0, FormAction::Role::MoveDown).contains("anchor"));
    }

    void hasNoFormForWhatItCannotEdit()
    {
        const HasuraWorkbench bench({{"1_a/up.sql", "SELECT 1"},
                                     {"1_a/up.yaml", "- {"},
                                     {"1_a/down.yaml", "- 4\n- {type: [], args: 1}\n- {type: track_table}"}});
        QVERIFY(!bench.author().form(bench.pointIn("1_a/up.sql")));
        QVERIFY(bench.form("1_a/up.yaml").actions.isEmpty());
        QCOMPARE(bench.form("1_a/down.yaml").sections.size(), 3);
    }

    void anEditChangesItsValueAndNoOtherBytes()
    {
        const HasuraWorkbench bench(furnishedLibrary() + Files{{editedFile, "[]"}});
        const QString failure = counterexample(300, [&] {
            EditPoint point = bench.pointIn(editedFile);
            point.file =
                SourceFile::fromBytes(point.file->path(), drawFrom(savedForms(drawFrom(styledActions()))).second);
            for (int edits = 0; edits < 3; ++edits) {
                const Form form = bench.author().form(point).value();
                const int index = draw(form.sections.size());
                const FormSection &section = form.sections.at(index);
                const FormField field = drawFrom(section.fields);
                const QString value = drawValueFor(field);
                const SourceFilePtr old = point.file;
                const auto result =
                    field.set(value).and_then([&](const Edit &edit) { return edited(old, edit.texts); });
                QString report =
                    field.label + " = " + value + " in\n" + QString::fromUtf8(result.value_or(old)->text());
                if (!result)
                    return QString(result.error() + report);
                point.file = *result;

                QStringList expected = valuesIn(form);
                const QString prefix = QString("%1 %2=").arg(QString::number(index), field.label);
                expected[expected.indexOf(prefix + field.value)] = prefix + value;
                const QByteArray &text = point.file->text();
                const QByteArray tail = old->text().mid(old->offsetAt({section.span.stop().line, 9999}));
                if (valuesIn(bench.author().form(point).value()) != expected ||
                    !text.startsWith(old->text().left(section.span.begin)) || !text.endsWith(tail) ||
                    text.count("# first") + text.count("# where") !=
                        old->text().count("# first") + old->text().count("# where"))
                    return report;
            }
            return QString();
        });
        QVERIFY2(failure.isEmpty(), qPrintable(failure));
    }

    void movingKeepsEveryAction()
    {
        const HasuraWorkbench bench(furnishedLibrary() + Files{{editedFile, "[]"}});
        for (const QByteArray &text : styledActions()) {
            for (const auto &[name, bytes] : savedForms(text)) {
                EditPoint point = bench.pointIn(editedFile);
                const SourceFilePtr original = point.file = SourceFile::fromBytes(point.file->path(), bytes);
                const QString last = bench.author().form(point)->sections.last().title;
                for (const QString &expected : {last, QString("Allow guest to select from shelf")}) {
                    const EditResult edit = bench.author().form(point)->sections.last().actions.first().make();
                    point.file = edited(point.file, edit.value().texts).value();
                    QCOMPARE(bench.author().form(point)->sections.at(1).title, expected);
                }
                QCOMPARE(point.file->text(), original->text());
            }
        }
    }
};

MIGRASCOPE_TEST(FormTest)
#include "form_test.moc"
