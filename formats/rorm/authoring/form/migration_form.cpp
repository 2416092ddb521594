#include "formats/rorm/authoring/form/migration_form.h"

#include "formats/document/document.h"
#include "formats/rorm/authoring/form/operation_section.h"
#include "formats/rorm/authoring/sql/migration_sql.h"
#include "formats/rorm/authoring/vocabulary/skeletons.h"
#include "formats/rorm/authoring/vocabulary/words.h"
#include "formats/rorm/reading/operation_reader.h"
#include "models/source/tr.h"

namespace migrascope::rorm {
namespace {

/// What only adds is filled in so that it runs. What would drop or change something is left for the user to pick.
Node newOperation(const QString &type, Spelling spelling, const Schema &schema, const TablePtr &latest)
{
    const Skeletons skeletons(spelling);
    Node operation = skeletons.ofType(Place::Operation, type);
    Node &subject = operation.children.at(1);
    if (type == u"CreateModel") {
        subject.text = freeName("new_model", schema.tableNames());
    } else if (type == u"CreateField" || type == u"AddField") {
        subject.text = latest ? latest->name : QString();
        const QString name = freeName("new_field", latest ? latest->columnNames() : QStringList());
        operation.children.back().children = skeletons.field(name, "varchar").children;
    }
    return operation;
}

FormAction addOperationAction(const Workbench &bench, const Controls &controls, const TomlPath &list,
                              const Schema &schema)
{
    const std::vector<TomlNode> &operations = controls.at(list).children;
    TablePtr latest = operations.empty() ? nullptr : schema.table(bench.modelOf(operations.back()));
    if (!latest)
        latest = modelsIn(schema).value(0);
    FormAction menu{FormAction::Role::Add, Tr::tr("Add operation")};
    for (const Word &word : operationWords(bench.spelling(), bench.loaded().engine)) {
        menu.choices.push_back(
            controls.appending(list, word.name, newOperation(word.name, bench.spelling(), schema, latest)));
        menu.choices.back().help = word.help;
    }
    return menu;
}

/// Before each operation, and after the last.
std::vector<Schema> schemasThrough(const Workbench &bench, const Node &operations)
{
    Rehearsal rehearsal(bench.loaded().engine, bench.point().schemaAtStart());
    std::vector<Schema> schemas{rehearsal.schema()};
    for (const Node &written : operations.children) {
        Reading ignored;
        rehearsal.run(readOperation(written, ignored));
        schemas.push_back(rehearsal.schema());
    }
    return schemas;
}

QList<FormSection> sectionsOf(const Workbench &bench, const Controls &controls, const TomlPath &list,
                              const std::vector<Schema> &schemas)
{
    // Lists of its own for each operation cost operations times tables, so those of a huge file share the last.
    constexpr qsizetype mostNames = 100'000;
    const SchemaNames last(schemas.back());
    const bool isHuge = last.models.size() * std::ssize(schemas) > mostNames;
    QList<FormSection> sections;
    SchemaNames before = isHuge ? last : SchemaNames(schemas.front());
    for (int i = 0; i + 1 < std::ssize(schemas); ++i) {
        SchemaNames after = isHuge ? last : SchemaNames(schemas[i + 1]);
        sections << operationSection(bench, controls, list / i, {schemas[i], before, after});
        before = std::move(after);
    }
    return sections;
}

QList<FormPreview> previewsOf(const Workbench &bench)
{
    QList<FormPreview> previews;
    for (const Dialect dialect : allDialects) {
        QStringList texts;
        for (const SqlText &sql :
             migrationSql(bench.loaded(), *bench.point().history, bench.point().migration, dialect))
            texts << sql.text;
        previews.insert(dialect == bench.loaded().engine.dialect ? 0 : previews.size(),
                        {dialectName(dialect), dialect, texts.join("\n\n")});
    }
    return previews;
}

} // namespace

Form formOf(const Workbench &bench)
{
    const Document document = parseToml(bench.point().file);
    if (document.error)
        return {.emptyText = Tr::tr("Line %1 is not valid TOML. The form comes back when that is mended.")
                                 .arg(document.error->span.start().line)};
    const Node &migration = document.root["Migration"];
    if (!migration.isMap() || (migration["Operations"].exists() && !migration["Operations"].isList()))
        return {.emptyText = Tr::tr("The form needs a [Migration] table with a list of operations. Ask for completions "
                                    "in the text to start one.")};

    const Controls controls(bench.cursor().outline, bench.styleModel(), bench.spelling(),
                            bench.loaded().engine.dialect);
    const TomlPath list{"Migration", "Operations"};
    Form form{.previews = previewsOf(bench), .emptyText = Tr::tr("This migration does nothing yet. Add an operation.")};
    const std::vector<Schema> schemas = schemasThrough(bench, migration["Operations"]);
    form.sections = sectionsOf(bench, controls, list, schemas);
    form.actions << addOperationAction(bench, controls, list, schemas.back());
    return form;
}

} // namespace migrascope::rorm
