#include "formats/depot/package/parse_document.h"
#include "tests/formats/depot/workshop.h"
#include "tests/support/property.h"

using namespace migrascope;
using namespace migrascope::testing;

namespace {

#ifndef Q_MOC_RUN
const QByteArray plainEntry =
    "# head\n- target: Plant\n  fromVersion: 1\n  toVersion: 2\n  properties:\n    genus: latinName # é\n";

/// Each has an entry for Plant, one for Tree and one of raw SQL.
Files styledFiles()
{
    return {{"block.yml", plainEntry + "    sown: sown.toDate()\n\n# trees\n- target: Tree\n  toVersion: 1\n  source: "
                                       "Plant # from\n  filter: height > 2\n\n"
                                       "- type: rawSql\n  target: Plant\n  name: n\n  dialect: aurora\n  using:\n    "
                                       "p: Plant\n  sql: | # run\n    delete from @{p}\n"},
            {"wide.yaml", "---\n-   target: 'Plant'\n    properties:\n        \"genus\": >\n            latinName\n    "
                          "        .trim()\n        size:   # none\n"
                          "    fromVersion: 1\n    toVersion: 2\n-\n    target: \"Tree\"\n    source: Plant\n    "
                          "toVersion: 1\n    properties:\n"
                          "-   sql: select 1 # one\n    type: rawSql\n    target: Plant\n    name: 'n'\n    dialect: "
                          "aurora\n    using: {}\n...\n"},
            {"flow.yml",
             "  - {target: Plant, fromVersion: 1, toVersion: 2, properties: {genus: latinName, stock: 3}} # a\n"
             "  - {\n      target: Tree, # b\n      toVersion: 1,\n      source: Plant,\n    }\n"
             "  - { type: rawSql, target: Plant, name: n, dialect: aurora, using: { p: Plant }, sql: \"select 1\" }\n"},
            {"m.json",
             "[\n\t{\n\t\t\"target\": \"Plant\",\n\t\t\"fromVersion\": 1,\n\t\t\"toVersion\": 2,\n\t\t\"properties\": "
             "{\"genus\": \"latinName\"}\n\t},\n"
             "\t{\"target\":\"Tree\",\"toVersion\":1,\"source\":\"Plant\"},\n"
             R"({"type": "rawSql", "target": "Plant", "name": "n", "dialect": "aurora", "using": {}, "sql": ""}])"
             "\n"}};
}

QString randomText()
{
    static const QStringList pieces{"height", " ",    "'", "\"", ": ",   " #", "?? ",  "[0]",  "{",
                                    ",",      "\\",   "é", "\n", "\n  ", "-",  "null", "true", "12",
                                    "007",    "1.50", "*", "&",  "|",    "\t", "\r",   "%",    "---"};
    QString text;
    for (int count = draw(5); count > 0; --count)
        text += drawFrom(pieces);
    return text.trimmed();
}
#endif

/// Every scalar by its path.
QMap<QString, QString> scalarsOf(const Node &node, const QString &path = {})
{
    QMap<QString, QString> scalars;
    if (node.isScalar() && !node.text.trimmed().isEmpty())
        scalars.insert(path, node.text.trimmed());
    for (size_t i = 0; i < node.children.size(); ++i)
        scalars.insert(
            scalarsOf(node.children[i], path + '/' + (node.isMap() ? node.children[i].key : QString::number(i))));
    return scalars;
}

struct FormControl {
    int entry;
    QString label;
    QString path;
};

/// One random edit of the form. Gives what went wrong, or nothing.
QString tryRandomEdit(const HistoryPtr &history, SourceFilePtr &file)
{
    static const QList<FormControl> controls{{0, "genus", "properties/genus"},
                                             {0, "size", "properties/size"},
                                             {0, "stock", "properties/stock"},
                                             {1, "Filter", "filter"},
                                             {1, "Source", "source"},
                                             {1, "height", "properties/height"},
                                             {2, "SQL", "sql"},
                                             {2, "Name", "name"}};
    const FormControl control = drawFrom(controls);
    const QString value = control.label == "Name" ? randomText() + 'x' : randomText();
    const Node before = depot::parseDocument(file).root;
    const Node &item = before.children.at(control.entry);
    const FormField field =
        fieldOf(history->author->form({history, -1, Direction::Up, file, item.span.begin}).value(), control.label);
    const QString attempt = control.label + " = <" + value + "> in\n" + file->text();
    const EditResult edit = field.set(value);
    const auto result = edit.and_then([&](const Edit &made) { return edited(file, made.texts); });
    if (!result)
        return result.error() + ": " + attempt;

    QMap<QString, QString> expected = scalarsOf(before);
    const QString path = QString("/%1/%2").arg(control.entry).arg(control.path);
    expected.insert(path, value);
    expected.removeIf([](const auto &each) { return each.value().isEmpty(); });
    const Document after = depot::parseDocument(*result);
    if (after.error || scalarsOf(after.root) != expected)
        return attempt + "\ngave\n" + (*result)->text();

    // A value that is replaced is touched only on its own lines, and one that comes or goes only within its entry.
    const bool isReplaced = field.span.isValid() && !value.isEmpty();
    const Span own = isReplaced ? field.span : item.span;
    for (const TextEdit &each : edit->texts) {
        const bool takesComment =
            (isReplaced || !field.span.isValid()) && each.span.text().count('#') > field.value.count('#');
        if (each.span.start().line < own.start().line ||
            each.span.stop().line > own.stop().line + static_cast<int>(!isReplaced) || takesComment)
            return attempt + "\nstrayed to\n" + (*result)->text();
    }
    file = *result;
    return {};
}

} // namespace

class DepotFormTest : public QObject {
    Q_OBJECT

private slots:
    void showsWhatEachPropertyGets()
    {
        const Workshop shop("m.yml", plainEntry);
        const FormSection section = shop.form().sections.at(0);
        QStringList rows;
        for (const FormRow &row : section.grid->rows)
            rows << QStringList{row.cells[0].value, row.cells[1].value, row.cells[2].value, row.cells[2].placeholder}
                        .join('|');
        QCOMPARE(rows, QStringList({"genus|string|latinName|new: gets null", "sown|date||converted from string",
                                    "height|integer||keeps its value", "size|Size||new: gets null",
                                    "spot|Spot||keeps its value", "stock|integer!||new: gets 0",
                                    "price|decimal(4,2)||new: gets null"}));
        QCOMPARE(section.note, "Only in the old rows: latinName, bed, tags.");
        QVERIFY(!fieldOf(shop.form(), "Filter").set);
    }

    void followsTheCursor()
    {
        const Workshop shop("m.yml", styledFiles()[0].second);
        const auto titleAt = [&](const char *text) {
            return shop.form(static_cast<int>(shop.file()->text().indexOf(text))).sections.at(0).title;
        };
        QCOMPARE(titleAt("# head"), "Take Plant from version 1 to 2");
        QCOMPARE(titleAt("# trees"), "Create Tree at version 1");
        QCOMPARE(titleAt("- type"), "Raw SQL for Plant");
        const EditPoint opened{shop.history, shop.history->find("Tree@0-1").value(), Direction::Up, shop.file(), 0};
        QCOMPARE(shop.author().form(opened)->sections.at(0).title, "Create Tree at version 1");
    }

    void editsFilesAsPeopleSaveThem()
    {
        const Files wanted = savedForms(plainEntry + "    size: \"'SMALL'\"\n");
        const Files forms = savedForms(plainEntry);
        for (qsizetype i = 0; i < forms.size(); ++i) {
            Workshop shop("m.yml", forms[i].second);
            QCOMPARE(shop.apply(fieldOf(shop.form(), "size").set("'SMALL'")), "");
            QCOMPARE(bytesAt(shop.project.path(shop.path)), wanted[i].second);
            QCOMPARE(shop.apply(fieldOf(shop.form(), "size").set("")), "");
            QCOMPARE(bytesAt(shop.project.path(shop.path)), forms[i].second);
        }
    }

    void anyEditGivesItsValueAndLeavesTheRest()
    {
        for (const auto &[name, text] : styledFiles()) {
            const Workshop shop(name, text);
            const QList<QByteArray> texts{text, QByteArray(text).replace("\n", "\r\n"), text.chopped(1)};
            const QString failure = counterexample(60, [&] {
                SourceFilePtr file = shop.file()->withText(drawFrom(texts));
                QString fault;
                for (int i = 0; i < 4 && fault.isEmpty(); ++i)
                    fault = tryRandomEdit(shop.history, file);
                return fault;
            });
            QVERIFY2(failure.isEmpty(), qPrintable(failure));
        }
    }

    void addsAndRemovesEntries()
    {
        for (const auto &[name, text] : styledFiles()) {
            Workshop shop(name, text);
            const QStringList ids = migrationIds(*shop.history);
            const std::vector<FormAction> choices = shop.form().actions.at(1).choices;
            QCOMPARE(shop.apply(std::ranges::find(choices, "Bed", &FormAction::label)->make()), "");
            QCOMPARE(migrationIds(*shop.history), ids + QStringList{"Bed@aurora:script"});
            QCOMPARE(shop.apply(shop.form(Span::whole(shop.file()).end).sections.at(0).actions.at(0).make()), "");
            QCOMPARE(shop.file()->text(), text);
            for (int i = 0; i < 3; ++i)
                QCOMPARE(shop.apply(shop.form().sections.at(0).actions.at(0).make()), "");
            QVERIFY(shop.form().sections.isEmpty());
            QCOMPARE(shop.apply(shop.form().actions.at(0).choices.at(0).make()), "");
            QCOMPARE(migrationOf(*shop.history, "Plant@1-2").name, "migrated");
        }
    }

    void renamesAnAliasInTheSqlToo()
    {
        Workshop shop("m.yml", styledFiles()[0].second);
        const auto grid = [&] { return *shop.form(Span::whole(shop.file()).end).sections.at(0).grid; };
        QCOMPARE(shop.apply(grid().rows.at(0).cells.at(0).set("plants")), "");
        QCOMPARE(shop.apply(grid().actions.at(0).choices.at(0).make()), "");
        QVERIFY(shop.file()->text().endsWith(
            "    plants: Plant\n    bed: Bed\n  sql: | # run\n    delete from @{plants}\n"));
        QVERIFY(!grid().rows.at(0).cells.at(0).set("bed"));
    }

    void refusesWhatCannotBeWritten()
    {
        const Workshop shop("m.yml", "- {target: Plant, fromVersion: 1, toVersion: 2, properties: &same {height: 1}}\n"
                                     "- {target: Tree, toVersion: 1, source: Plant, properties: *same}\n");
        QVERIFY(fieldOf(shop.form(), "height").set("2").error().contains("anchor"));
        QVERIFY(!fieldOf(shop.form(), "To version").set("0"));
        QVERIFY(!fieldOf(shop.form(), "From version").set("one"));
        QVERIFY(!fieldOf(shop.form(), "Target").set(" "));
        const Form broken = Workshop("m.yml", plainEntry + "    size: 'x\n").form();
        QVERIFY(broken.sections.isEmpty() && broken.actions.isEmpty() && broken.emptyText.contains("line 7"));
    }

    void offersAnEntryForAnAutomaticChange()
    {
        Workshop shop(nurserySchemas());
        const int migration = shop.history->find("Plant@1-2").value();
        const Form form =
            shop.author()
                .form({shop.history, migration, Direction::Up, shop.history->migrations[migration].span.file})
                .value();
        QCOMPARE(fieldOf(form, "stock").value, "new: gets 0");
        QVERIFY(form.trial);
        QCOMPARE(shop.apply(form.actions.at(0).make()), "");
        QCOMPARE(bytesAt(shop.project.path("new/migrations/plant.yml")),
                 "- target: Plant\n  fromVersion: 1\n  toVersion: 2\n");
    }
};

MIGRASCOPE_TEST(DepotFormTest)
#include "form_test.moc"
