#include "formats/revisium/authoring/form/field_grid.h"

#include "formats/revisium/authoring/field_types.h"
#include "formats/revisium/authoring/form/field_details.h"
#include "formats/revisium/schema/keywords.h"
#include "models/source/tr.h"

namespace migrascope::revisium {
namespace {

class FieldRows {
public:
    explicit FieldRows(const TableEditorPtr &table) : m_table(table) {}

    QList<FormRow> rows;

    void addContents(const Node &node, const Path &path, int depth)
    {
        const QStringList names = keysOf(node["properties"]);
        for (qsizetype i = 0; i < names.size(); ++i)
            addField(node, path, names, i, depth);
        if (node["items"].isMap())
            addUnnamed(Tr::tr("(each item)"), path + Path{"items"}, depth);
    }

    void addUnnamed(const QString &caption, const Path &path, int depth)
    {
        add({.cells = {FormField{.label = Tr::tr("Name"), .value = caption}}, .depth = depth}, path);
    }

    QList<FormAction> objectActions(const Path &object, const QString &addLabel) const
    {
        QList<FormAction> actions{{.role = FormAction::Role::Add, .label = addLabel}};
        for (const QString &type : fieldTypes(m_table->spelling()))
            actions.first().choices.push_back({.label = type, .make = adding(object, type)});

        FormAction restore{.label = Tr::tr("Restore field"), .help = Tr::tr("Takes back a removal of this migration.")};
        const Node &earlier = m_table->earlier(object);
        for (const QString &name : m_table->removedFrom(object)) {
            const FieldChange change{FieldChange::Kind::Add, object + Path{"properties", name},
                                     earlier["properties"][name], textsOf(earlier["required"]).contains(name)};
            restore.choices.push_back({.label = name, .make = making(change)});
        }
        if (!restore.choices.empty())
            actions << restore;
        return actions;
    }

private:
    MakeEdit making(const FieldChange &change) const
    {
        return [table = m_table, change] { return table->edit(change); };
    }

    /// Rows that exist could not have a required field that is new, unless the server fills it in.
    MakeEdit adding(const Path &object, const QString &type) const
    {
        return [table = m_table, object, type] {
            const QStringList taken =
                keysOf(nodeAt(table->schema(), object)["properties"]) + keysOf(table->earlier(object)["properties"]);
            QString name = "field";
            for (int number = 2; taken.contains(name); ++number)
                name = "field" + QString::number(number);
            return table->edit({FieldChange::Kind::Add, object + Path{"properties", name},
                                newField(type, table->spelling()), !table->isUpdate() || table->isNormalised()});
        };
    }

    FormField nameControl(const Path &path) const
    {
        FormField field{.label = Tr::tr("Name"), .value = path.last()};
        if (const Node &node = nodeAt(m_table->schema(), path); m_table->spanOf(node).isValid())
            field.span = {node.span.file, m_table->spanOf(node).begin, node.span.begin};
        field.set = [table = m_table, path](const QString &name) -> EditResult {
            if (name == path.last())
                return Edit();
            return checkNewField(table->schema(), path.first(path.size() - 1) << name, table->spelling()).and_then([&] {
                return table->edit({FieldChange::Kind::Rename, path, textNode(name)});
            });
        };
        return field;
    }

    FormField requiredControl(const Node &object, const Path &path) const
    {
        FormField field{.kind = FormField::Kind::Flag,
                        .label = Tr::tr("Required"),
                        .value = textsOf(object["required"]).contains(path.last()) ? "true" : "false",
                        .help = m_table->isNormalised() ? Tr::tr("An update makes every field of the table required.")
                                                        : Tr::tr("Every row must have a value for it.")};
        if (!m_table->isNormalised())
            field.set = [table = m_table, path](const QString &value) {
                return table->edit({FieldChange::Kind::Require, path, {}, value == u"true"});
            };
        return field;
    }

    void addField(const Node &object, const Path &objectPath, const QStringList &names, qsizetype index, int depth)
    {
        using enum FormAction::Role;
        const auto pathAt = [&](qsizetype at) { return objectPath + Path{"properties", names[at]}; };
        const auto raising = [&](qsizetype at) {
            return at > 0 && at < names.size() ? making({FieldChange::Kind::Raise, pathAt(at)}) : MakeEdit();
        };
        const Path path = pathAt(index);
        FormRow row{.cells = {nameControl(path)}, .details = {requiredControl(object, path)}, .depth = depth};
        row.actions << FormAction{
            .role = Remove, .label = Tr::tr("Remove field"), .make = making({FieldChange::Kind::Remove, path})};
        if (!m_table->isUpdate())
            row.actions << FormAction{.role = MoveUp, .label = Tr::tr("Move up"), .make = raising(index)}
                        << FormAction{.role = MoveDown, .label = Tr::tr("Move down"), .make = raising(index + 1)};
        add(std::move(row), path);
    }

    void add(FormRow row, const Path &path)
    {
        const Node &node = nodeAt(m_table->schema(), path);
        row.span = m_table->spanOf(node);
        row.cells << typeControl(m_table, path) << foreignKeyControl(m_table, path);
        row.details += detailControls(m_table, path);
        if (hasFields(node))
            row.actions += objectActions(path, Tr::tr("Add field inside"));
        rows << row;
        addContents(node, path, row.depth + 1);
    }

    const TableEditorPtr &m_table;
};

} // namespace

FormGrid fieldGrid(const TableEditorPtr &table)
{
    FormGrid grid{.headings = {Tr::tr("Name"), Tr::tr("Type"), Tr::tr("Foreign key")}};
    FieldRows rows(table);
    if (hasFields(table->schema())) {
        rows.addContents(table->schema(), {}, 0);
        grid.actions = rows.objectActions({}, Tr::tr("Add field"));
    } else {
        rows.addUnnamed(Tr::tr("(value)"), {}, 0);
    }
    grid.rows = rows.rows;
    return grid;
}

bool hasFields(const Node &schema)
{
    return typeNameOf(schema) == u"object";
}

} // namespace migrascope::revisium
