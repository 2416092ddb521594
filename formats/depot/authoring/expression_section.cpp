#include "formats/depot/authoring/entry_fields.h"
#include "formats/depot/authoring/mentions.h"
#include "formats/depot/authoring/sections.h"
#include "formats/depot/package/node_checks.h"
#include "formats/depot/rows/row_migration.h"
#include "formats/depot/rows/storing.h"
#include "formats/document/json_editing.h"
#include "models/source/tr.h"

namespace migrascope::depot {

namespace {

/// What a property gets when it has no expression.
QString fallbackOf(const Property &property, const Entry &entry, const Transition &transition)
{
    if (entry.fromVersion == 0 && !entry.copiesRows())
        return Tr::tr("no rows to fill");
    if (property.attributes.contains("expression"))
        return Tr::tr("computed by its definition");
    const std::optional<expression::Value> value = defaultOf(property);
    if (!transition.source || transition.source->hasUnknownProperties())
        return value ? Tr::tr("its old value, or %1 if it is new").arg(jsonOf(*value))
                     : Tr::tr("its old value, if it has one");
    const Property *old = transition.source->property(property.name);
    if (!old)
        return value ? Tr::tr("new: gets %1").arg(jsonOf(*value)) : Tr::tr("new: needs an expression");
    if (property.required && !old->required)
        return Tr::tr("needs an expression for its nulls");
    if (old->type.text() != property.type.text())
        return Tr::tr("converted from %1").arg(old->type.text());
    return entry.copiesRows() ? Tr::tr("copied as it is") : Tr::tr("keeps its value");
}

FormGrid emptyPropertyGrid()
{
    return {.headings = {Tr::tr("Property"), Tr::tr("Type"), Tr::tr("Expression")}};
}

FormRow propertyRow(const Property &property, const FormField &expression)
{
    return {.span = expression.span,
            .cells = {{.label = Tr::tr("Property"), .value = property.name, .help = property.description},
                      {.kind = FormField::Kind::Code, .label = Tr::tr("Type"), .value = typeTextOf(property)},
                      expression}};
}

class PropertyGridBuilder {
public:
    PropertyGridBuilder(const EntryFields &fields, const Entry &entry, const Transition &transition)
        : m_fields(fields), m_entry(entry), m_transition(transition), m_target(transition.target)
    {
    }

    FormGrid build() const
    {
        FormGrid grid = emptyPropertyGrid();
        for (const Property &property : m_target ? m_target->properties : QList<Property>()) {
            FormField expression = expressionOf(property.name);
            expression.placeholder = fallbackOf(property, m_entry, m_transition);
            grid.rows << withClearing(propertyRow(property, expression));
        }
        Diagnostics ignored;
        for (const Node *child : distinctChildren(m_fields.item()["properties"], ignored)) {
            if (!m_target || !m_target->property(child->key))
                grid.rows << withClearing(strayRow(*child));
        }
        if (!m_target || m_target->hasUnknownProperties())
            grid.actions << m_fields.action(FormAction::Role::Add, Tr::tr("Add Property"), addProperty);
        return grid;
    }

private:
    static void addProperty(Node &item)
    {
        const QString name = freeKeyIn(item["properties"], "property");
        setNestedKey(item, "properties", name, textNode(name));
    }

    FormField expressionOf(const QString &property) const
    {
        FormField field = m_fields.expression({"properties", property}, Tr::tr("Expression"));
        field.help = Tr::tr("Reads the old row under its old names. Constant text needs quotes: 'like this'.");
        field.choices = m_oldNames;
        return field;
    }

    /// For a key that the target lacks, or may.
    FormRow strayRow(const Node &child) const
    {
        FormField name = m_fields.keyName("properties", child, Tr::tr("Property"));
        name.choices = m_target ? m_target->propertyNames() : QStringList();
        const bool isKnown = m_target && !m_target->hasUnknownProperties();
        return {
            .span = spanWithKey(child),
            .cells = {name,
                      {.label = Tr::tr("Type"), .value = isKnown ? Tr::tr("no such property") : Tr::tr("not known")},
                      expressionOf(child.key)}};
    }

    static FormRow withClearing(FormRow row)
    {
        FormAction clear{.role = FormAction::Role::Remove, .label = Tr::tr("Remove Expression")};
        if (row.span.isValid())
            clear.make = [set = row.cells.last().set] { return set({}); };
        row.actions << clear;
        return row;
    }

    const EntryFields &m_fields;
    const Entry &m_entry;
    const Transition &m_transition;
    const Definition *m_target;
    const QStringList m_oldNames = m_transition.source ? m_transition.source->propertyNames() : QStringList();
};

QString noteOnOldProperties(const Entry &entry, const Transition &transition)
{
    if (!transition.source)
        return entry.fromVersion > 0 || entry.copiesRows()
                   ? Tr::tr("The old schema is not at hand, so its names are not checked.")
                   : QString();
    QStringList gone = transition.source->propertyNames();
    gone.removeIf([&](const QString &name) {
        return !transition.target || transition.target->hasUnknownProperties() || transition.target->property(name);
    });
    return gone.isEmpty() ? QString() : Tr::tr("Only in the old rows: %1.").arg(gone.join(", "));
}

} // namespace

FormSection expressionSection(const Node &item, const Entry &entry, const Deployment &deployment)
{
    const EntryFields fields(item, entryKeys());
    const Transition transition = Transition::of(entry, deployment);

    FormField from = fields.version("fromVersion", Tr::tr("From version"));
    from.placeholder = Tr::tr("none: the schema is new");
    FormField source = fields.text("source", Tr::tr("Source"), schemasWithRows(deployment.likelySources()));
    source.placeholder = entry.fromVersion == 0 ? Tr::tr("none: it starts empty") : Tr::tr("its own rows");
    FormField filter = fields.expression({"filter"}, Tr::tr("Filter"));
    filter.placeholder = Tr::tr("all rows");
    filter.choices = transition.source ? transition.source->propertyNames() : QStringList();

    const QString to = QString::number(entry.toVersion);
    FormSection section{
        .title = entry.fromVersion == 0 ? Tr::tr("Create %1 at version %2").arg(entry.target.text, to)
                                        : Tr::tr("Take %1 from version %2 to %3")
                                              .arg(entry.target.text, QString::number(entry.fromVersion), to),
        .span = item.span,
        .note = noteOnOldProperties(entry, transition),
        .fields = {fields.text("target", Tr::tr("Target"), schemasWithRows(deployment.package.definitions)), from,
                   fields.version("toVersion", Tr::tr("To version"))},
        .grid = PropertyGridBuilder(fields, entry, transition).build()};
    // On a schema that exists, these are shown only so that they can be taken away.
    for (const FormField &field : {source, filter}) {
        if (entry.fromVersion == 0 || field.span.isValid())
            section.fields << field;
    }
    return section;
}

FormGrid automaticGrid(const Entry &entry, const Deployment &deployment)
{
    const Transition transition = Transition::of(entry, deployment);
    FormGrid grid = emptyPropertyGrid();
    grid.headings.last() = Tr::tr("Value");
    for (const Property &property : transition.target ? transition.target->properties : QList<Property>())
        grid.rows << propertyRow(
            property,
            {.label = grid.headings.last(), .value = fallbackOf(property, entry, transition), .span = property.span});
    return grid;
}

} // namespace migrascope::depot
