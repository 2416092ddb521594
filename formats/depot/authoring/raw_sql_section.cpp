#include "formats/depot/authoring/entry_fields.h"
#include "formats/depot/authoring/sections.h"
#include "formats/depot/package/node_checks.h"
#include "formats/depot/sql/physical_names.h"
#include "formats/document/json_editing.h"
#include "models/source/tr.h"

#include <QRegularExpression>

namespace migrascope::depot {

namespace {

FormField aliasName(const EntryFields &fields, const Node &alias)
{
    FormField field =
        fields.keyName("using", alias, Tr::tr("Alias"), [old = alias.key](Node &item, const QString &name) {
            if (Node *sql = childOf(item, "sql"); sql && sql->isText())
                sql->text.replace("@{" + old + u'}', "@{" + name + u'}');
        });
    field.help = Tr::tr("Write @{%1} in the SQL. A new name is changed there too.").arg(alias.key);
    field.set = [rename = field.set](const QString &name) -> EditResult {
        static const QRegularExpression illegal(R"([{}\n])");
        if (name.contains(illegal))
            return tl::make_unexpected(Tr::tr("An alias cannot hold a brace or a line break"));
        return rename(name);
    };
    return field;
}

FormRow aliasRow(const EntryFields &fields, const Node &alias, const QStringList &schemas)
{
    const QString name = alias.key;
    const auto setSchema = [name](Node &item, const QString &value) {
        setNestedKey(item, "using", name, textNode(value));
    };
    const auto remove = [name](Node &item) { removeKey(*childOf(item, "using"), name); };
    return {.span = spanWithKey(alias),
            .cells = {aliasName(fields, alias),
                      {.label = Tr::tr("Schema"),
                       .value = alias.text,
                       .choices = schemas,
                       .span = alias.span,
                       .set = fields.setter(setSchema)}},
            .actions = {fields.action(FormAction::Role::Remove, Tr::tr("Remove Alias"), remove)}};
}

FormGrid aliasGrid(const EntryFields &fields, const QStringList &schemas)
{
    FormGrid grid{.headings = {Tr::tr("Alias"), Tr::tr("Schema")}};
    Diagnostics ignored;
    for (const Node *alias : distinctChildren(fields.item()["using"], ignored))
        grid.rows << aliasRow(fields, *alias, schemas);
    FormAction add{.role = FormAction::Role::Add, .label = Tr::tr("Add Alias")};
    for (const QString &schema : schemas) {
        add.choices.push_back(fields.action(FormAction::Role::Add, schema, [schema](Node &item) {
            setNestedKey(item, "using", freeKeyIn(item["using"], aliasFor(schema)), textNode(schema));
        }));
    }
    grid.actions << add;
    return grid;
}

} // namespace

FormSection rawSqlSection(const Node &item, const Deployment &deployment)
{
    const EntryFields fields(item, rawSqlKeys());
    const QStringList schemas = schemasWithRows(deployment.package.definitions);
    FormField dialect = fields.text("dialect", Tr::tr("Dialect"), dialectNames());
    dialect.kind = FormField::Kind::Choice;
    return {.title = Tr::tr("Raw SQL for %1").arg(item["target"].text),
            .span = item.span,
            .fields = {fields.text("target", Tr::tr("Target"), schemas), fields.text("name", Tr::tr("Name")), dialect,
                       fields.lines("sql", Tr::tr("SQL"))},
            .grid = aliasGrid(fields, schemas)};
}

} // namespace migrascope::depot
