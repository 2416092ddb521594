#include "formats/hasura/authoring/names.h"

#include "formats/hasura/authoring/vocabulary/vocabulary.h"
#include "formats/hasura/metadata/arguments.h"
#include "formats/hasura/metadata/function_facts.h"

#include <algorithm>

namespace migrascope::hasura {
namespace {

using NamePool = Argument::Pool;

QList<Completion> wordValues(const QStringList &words, Completion::Kind kind = Completion::Kind::Word,
                             const QString &detail = {})
{
    QList<Completion> values;
    for (const QString &word : words)
        values += {kind, word, detail};
    return values;
}

bool refersTo(const Table &table, const TablePtr &target)
{
    return std::ranges::any_of(table.constraints, [&](const Constraint &key) {
        return key.kind == Constraint::Kind::ForeignKey && (!target || key.referencedTable.id == target->id);
    });
}

bool tableWillDo(const Table &table, const Spot &spot)
{
    const Metadata &metadata = spot.scope->metadata;
    const bool isTracked = metadata.tracking(table.id) != nullptr;
    switch (spot.argument.pool) {
    case NamePool::All:
        return true;
    case NamePool::Untracked:
        return !isTracked;
    case NamePool::Holding:
        return std::ranges::any_of(metadata.ofTable(table.id),
                                   [&](const ItemPtr &item) { return item->kind == spot.argument.kind; });
    case NamePool::Referring:
        return isTracked && refersTo(table, spot.table);
    default:
        return isTracked;
    }
}

bool functionWillDo(const NamedObject &function, const Spot &spot)
{
    const Scope &scope = *spot.scope;
    const bool isTracked = scope.metadata.find(Item::Kind::Function, 0, function.qualifiedName()) != nullptr;
    if (spot.argument.pool == NamePool::Tracked)
        return isTracked;
    if (isVolatile(function) || (isTracked && spot.argument.pool == NamePool::Untracked))
        return false;
    // Only a computed field has a table at hand.
    return spot.table ? takesRowOf(scope.schema, function, *spot.table, false)
                      : returnsSet(function) && returnedTable(scope.schema, function);
}

QList<Completion> referenceValues(const Spot &spot)
{
    const Argument::Type type = spot.argument.type;
    const bool isTable = type == Argument::Type::Table || type == Argument::Type::TableName;
    const QString space = spot.holder ? objectNameOf(*spot.holder).space : QString();
    QStringList names;
    for (const ObjectName &name : referencesFor(spot)) {
        if (spot.argument.isReference())
            names += name.qualified();
        else if (name.space == space)
            names += name.name;
    }
    return wordValues(names, isTable ? Completion::Kind::Table : Completion::Kind::Object);
}

QStringList schemaNames(const Schema &schema)
{
    QStringList names{"public"};
    for (const NamedObjectPtr &object : schema.objects()) {
        if (object->kind == NamedObject::Kind::Namespace && !object->name.startsWith("hdb_"))
            names += object->name;
    }
    names.removeDuplicates();
    return names;
}

/// Those that no relationship of this direction is built on come first.
QList<Completion> referringColumns(const Spot &spot)
{
    const TablePtr owner = spot.outer ? spot.outer : spot.table;
    QList<Completion> unused;
    QList<Completion> used;
    for (const Column &column : spot.table->columns) {
        const Constraint *key = foreignKeyOn(*spot.table, column);
        if (!key || (spot.outer && key->referencedTable.id != spot.outer->id))
            continue;
        const bool isUsed = std::ranges::any_of(spot.scope->metadata.dependentsOf(key->id),
                                                [&](const ItemPtr &item) { return item->table == owner->id; });
        (isUsed ? used : unused) +=
            {Completion::Kind::Column, column.name, Tr::tr("refers to %1").arg(key->referencedTable.name)};
    }
    return unused + used;
}

bool hasPermission(const Spot &spot, const QString &role)
{
    const Metadata &metadata = spot.scope->metadata;
    if (spot.argument.kind == Item::Kind::ActionPermission)
        return metadata.find(Item::Kind::ActionPermission, 0, qualify(spot.beside("action").text, role)) != nullptr;
    const Item::Kind kind = permissionKindOf(spot.beside("permission").text).value_or(spot.argument.kind);
    return spot.table ? metadata.find(kind, spot.table->id, role) != nullptr : spot.argument.pool == NamePool::Holding;
}

QStringList roleNames(const Spot &spot)
{
    QStringList roles;
    for (const ItemPtr &item : spot.scope->metadata.all()) {
        if (!permissionVerb(item->kind).isEmpty())
            roles += item->name;
        else if (item->kind == Item::Kind::ActionPermission)
            roles += item->name.section(u'.', 1);
    }
    roles.removeDuplicates();
    if (spot.argument.pool != NamePool::All)
        roles.removeIf([&](const QString &role) {
            return hasPermission(spot, role) != (spot.argument.pool == NamePool::Holding);
        });
    return roles;
}

QList<Completion> itemValues(const Spot &spot)
{
    QList<Completion> values;
    for (const ItemPtr &item : spot.scope->metadata.ofKind(spot.argument.kind)) {
        const bool isFree = item->table == 0 || item->kind == Item::Kind::EventTrigger;
        if (isFree || (spot.table && item->table == spot.table->id))
            values += {Completion::Kind::Object, item->name, itemNoun(*item)};
    }
    return values;
}

QList<Completion> graphQlTypes(const Spot &spot)
{
    const bool isOutput = spot.argument.key == u"output_type";
    QList<Completion> values;
    for (const ItemPtr &item : spot.scope->metadata.ofKind(Item::Kind::CustomType)) {
        if (!isOutput || item->noun == Tr::tr("object type"))
            values += {Completion::Kind::Object, item->name, item->noun};
    }
    return isOutput ? values : wordValues({"String", "Int", "Float", "Boolean", "ID"}) + values;
}

QList<Completion> sessionVariables(const Metadata &metadata)
{
    QStringList names{"X-Hasura-User-Id", "X-Hasura-Role"};
    for (const ItemPtr &item : metadata.all()) {
        for (const Phrase &phrase : item->definition) {
            const QString name = phrase.text.startsWith(" = ") ? phrase.text.mid(3) : phrase.text;
            if (name.startsWith("x-hasura-", Qt::CaseInsensitive) && !name.contains(u' ') &&
                !names.contains(name, Qt::CaseInsensitive))
                names += name;
        }
    }
    return wordValues(names, Completion::Kind::Word, Tr::tr("session variable"));
}

QList<Completion> actionTypeValues()
{
    QList<Completion> values;
    for (const ActionGroup &group : actionGroups()) {
        for (const ActionSpec &action : group.actions) {
            if (actionSpec(action.type) == &action)
                values += {Completion::Kind::Word, action.type, group.title};
        }
    }
    return values;
}

} // namespace

QList<ObjectName> referencesFor(const Spot &spot)
{
    const Schema &schema = spot.scope->schema;
    QList<ObjectName> names;
    if (spot.argument.type == Argument::Type::Table || spot.argument.type == Argument::Type::TableName) {
        for (const TablePtr &table : schema.tables()) {
            if (table->kind != Table::Kind::Structure && tableWillDo(*table, spot))
                names += {table->space, table->name};
        }
        return names;
    }
    for (const NamedObjectPtr &object : schema.objects()) {
        if (object->kind == NamedObject::Kind::Function && functionWillDo(*object, spot))
            names += {object->space, object->name};
    }
    return names;
}

QList<Completion> valuesFor(const Spot &spot)
{
    using Type = Argument::Type;
    switch (spot.argument.type) {
    case Type::Flag:
        return wordValues({"true", "false"});
    case Type::Word:
        return wordValues(spot.argument.words);
    case Type::Table:
    case Type::Function:
    case Type::TableName:
    case Type::FunctionName:
        return referenceValues(spot);
    case Type::SchemaName:
        return wordValues(schemaNames(spot.scope->schema), Completion::Kind::Object);
    case Type::Column:
        if (!spot.table)
            return {};
        return spot.argument.pool == NamePool::Referring ? referringColumns(spot) : columnCompletions(*spot.table);
    case Type::RemoteColumn:
        return spot.remote ? columnCompletions(*spot.remote) : QList<Completion>();
    case Type::Columns:
        return wordValues({"*"}, Completion::Kind::Word, Tr::tr("all columns"));
    case Type::Role:
        return wordValues(roleNames(spot), Completion::Kind::Object, Tr::tr("role"));
    case Type::Item:
        return itemValues(spot);
    case Type::GraphQlType:
        return graphQlTypes(spot);
    case Type::Collection:
        return wordValues(spot.scope->collections.names(), Completion::Kind::Object);
    case Type::Query:
        return wordValues(spot.scope->collections.queriesOf(spot.beside("collection_name").text),
                          Completion::Kind::Object);
    case Type::Comparison:
    case Type::Operand:
        return sessionVariables(spot.scope->metadata);
    case Type::ActionType:
        return actionTypeValues();
    default:
        return {};
    }
}

QStringList labelsOf(const QList<Completion> &values)
{
    QStringList labels;
    for (const Completion &value : values)
        labels += value.label;
    return labels;
}

const Constraint *foreignKeyOn(const Table &table, const Column &column)
{
    const auto found = std::ranges::find_if(table.constraints, [&](const Constraint &key) {
        return key.kind == Constraint::Kind::ForeignKey && key.columns.size() == 1 &&
               key.columns.first().id == column.id;
    });
    return found == table.constraints.end() ? nullptr : &*found;
}

} // namespace migrascope::hasura
