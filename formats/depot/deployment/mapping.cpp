#include "formats/depot/deployment/mapping.h"

#include "models/source/tr.h"

namespace migrascope::depot {

namespace {

NamedObject::Kind objectKindOf(const Definition &definition)
{
    switch (definition.kind) {
    case Definition::Kind::Enum:
        return NamedObject::Kind::Enum;
    case Definition::Kind::Sequence:
        return NamedObject::Kind::Sequence;
    case Definition::Kind::Function:
        return NamedObject::Kind::Function;
    default:
        return NamedObject::Kind::Attachment;
    }
}

template <typename Part>
Part describedPart(const Definition &definition)
{
    Part part;
    part.name = Definition::simpleNameOf(definition.name);
    part.space = definition.space();
    part.comment = definition.description;
    part.definition = definition.sql;
    part.source = definition.span;
    part.properties = definition.attributes;
    if (definition.kind == Definition::Kind::Object || definition.version != 1)
        part.properties.insert("version", QString::number(definition.version));
    return part;
}

Column columnOf(const Property &property)
{
    Column column;
    column.name = property.name;
    column.comment = property.description;
    column.properties = property.attributes;
    column.source = property.span;
    column.type = property.type.text();
    column.nullable = !property.required;
    column.defaultValue = property.defaultValue;
    column.inherited = property.inherited;
    return column;
}

Constraint keyOn(const Column &column, Constraint::Kind kind)
{
    Constraint key;
    key.kind = kind;
    key.columns = referencesTo({column.name});
    key.source = column.source;
    return key;
}

} // namespace

bool isTable(const Definition &definition)
{
    return definition.hasRows() || definition.kind == Definition::Kind::Struct ||
           definition.kind == Definition::Kind::Interface;
}

Table tableOf(const Definition &definition)
{
    auto table = describedPart<Table>(definition);
    table.hasUnknownColumns = definition.hasUnknownProperties();
    if (definition.kind == Definition::Kind::View)
        table.kind = definition.materialized ? Table::Kind::MaterializedView : Table::Kind::View;
    else if (definition.kind != Definition::Kind::Object)
        table.kind = Table::Kind::Structure;

    const bool hasId = definition.kind == Definition::Kind::Object || definition.kind == Definition::Kind::Interface;
    if (hasId) {
        table.columns << columnOf(
            {.name = "id", .span = definition.nameSpan, .type = {.name = "string"}, .required = true});
        table.constraints << keyOn(table.columns.first(), Constraint::Kind::PrimaryKey);
    }
    for (const Property &property : definition.properties) {
        // A struct may have such a property, and an object may extend a struct.
        if (hasId && property.name == u"id")
            continue;
        table.columns << columnOf(property);
        if (property.type.is(PropertyType::Base::Reference)) {
            Constraint key = keyOn(table.columns.last(), Constraint::Kind::ForeignKey);
            key.referencedTable = {property.type.name};
            key.referencedColumns = referencesTo({"id"});
            table.constraints << key;
        }
    }
    return table;
}

ObjectId idIn(const Schema &schema, const Definition &definition)
{
    if (isTable(definition)) {
        const TablePtr table = schema.table(definition.name);
        return table ? table->id : 0;
    }
    const QList<NamedObjectPtr> objects =
        schema.objects(objectKindOf(definition), definition.space(), Definition::simpleNameOf(definition.name));
    return objects.isEmpty() ? 0 : objects.first()->id;
}

void putDefinition(Schema &schema, const Definition &definition, ObjectId id)
{
    if (isTable(definition)) {
        schema.put(tableOf(definition));
        return;
    }
    auto object = describedPart<NamedObject>(definition);
    object.id = id;
    object.kind = objectKindOf(definition);
    object.values = definition.values;
    if (object.kind == NamedObject::Kind::Attachment)
        object.category = Tr::tr("schema");
    for (const Property &property : definition.properties)
        object.properties.insert("properties." + property.name, property.type.text());
    schema.put(object);
}

} // namespace migrascope::depot
