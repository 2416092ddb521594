#include "formats/hasura/authoring/spot.h"

#include "formats/hasura/authoring/vocabulary/vocabulary.h"
#include "formats/hasura/metadata/arguments.h"

#include <algorithm>

namespace migrascope::hasura {
namespace {

ArgumentList keysOfAction(const Node &item)
{
    using namespace described;
    const ActionSpec *spec = actionSpec(item);
    Argument arguments = spec ? spec->args : map({}, {}, {});
    arguments.key = "args";
    arguments.help = Tr::tr("The arguments of the action, which depend on its type.");
    ArgumentList keys{value(Type::ActionType, "type", Tr::tr("What the action does.")).required(),
                      arguments.required()};
    if (!spec || actionSpec(spec->type, 2)->version == 2)
        keys.push_back(number("version", Tr::tr("Which form the arguments have: 1 if left out, or 2.")));
    return keys;
}

ArgumentList keysForColumns(const TablePtr &table, Argument each)
{
    ArgumentList keys;
    for (const Column &column : table ? table->columns : QList<Column>()) {
        each.key = column.name;
        each.named = column.id;
        keys.push_back(each);
    }
    return keys;
}

Argument columnComparison()
{
    return described::value(Argument::Type::Comparison, {}, Tr::tr("What the column must meet."));
}

ArgumentList keysOfRule(const TablePtr &table, const Metadata &metadata)
{
    ArgumentList keys = keysForColumns(table, columnComparison());
    for (const ItemPtr &item : table ? metadata.ofTable(table->id) : QList<ItemPtr>()) {
        if (item->kind == Item::Kind::Relationship)
            keys.push_back({.type = Argument::Type::Rule, .key = item->name, .named = item->id});
    }
    return keys + ruleConnectives();
}

} // namespace

Spot Spot::ofFile(const Scope &scope)
{
    return {&scope, actionSpec("bulk")->args};
}

ArgumentList Spot::keys(const Node &map) const
{
    switch (argument.type) {
    case Argument::Type::Action:
        return keysOfAction(map);
    case Argument::Type::Map:
        return argument.parts;
    case Argument::Type::Table:
    case Argument::Type::Function:
        return referenceKeys(argument);
    case Argument::Type::ByColumn:
        return keysForColumns(table, argument.parts.front());
    case Argument::Type::Rule:
        return keysOfRule(table, scope->metadata);
    case Argument::Type::Comparison:
        return comparisonOperators();
    default:
        return {};
    }
}

Spot Spot::below(const Node &map, const Argument &part) const
{
    Spot inner{scope, part, &map, table, outer, remote};
    if (part.type == Argument::Type::Rule && part.named)
        inner.table = scope->schema.table(scope->metadata.item(part.named)->target);
    if (argument.type != Argument::Type::Map || part.type == Argument::Type::Table)
        return inner;
    for (const Argument &each : argument.parts) {
        if (each.type == Argument::Type::Table && each.key == u"remote_table") {
            inner.remote = tableNamedBy(map[each.key], scope->schema);
        } else if (each.type == Argument::Type::Table) {
            inner.outer = table;
            inner.table = tableNamedBy(map[each.key], scope->schema);
        }
    }
    return inner;
}

Spot Spot::below(const Node &map, const QString &key) const
{
    const ArgumentList known = keys(map);
    auto found = std::ranges::find(known, key, &Argument::key);
    // Connectives and operators have a second spelling.
    if (found == known.end() && key.startsWith(u'$'))
        found = std::ranges::find(known, QString(u'_' + key.mid(1)), &Argument::key);
    if (found != known.end())
        return below(map, *found);
    if (argument.type == Argument::Type::ByColumn)
        return below(map, argument.parts.front());
    return below(map, Argument());
}

Spot Spot::item() const
{
    Spot inner = *this;
    if (argument.type == Argument::Type::List)
        inner.argument = argument.parts.front();
    else if (argument.type == Argument::Type::Columns)
        inner.argument = {.type = Argument::Type::Column};
    else if (argument.type != Argument::Type::Operand)
        inner.argument = {};
    return inner;
}

bool Spot::takesList() const
{
    return argument.type == Argument::Type::List || argument.type == Argument::Type::Columns;
}

const Node &Spot::beside(QAnyStringView key) const
{
    static const Node missing;
    return holder ? (*holder)[key] : missing;
}

TablePtr tableNamedBy(const Node &reference, const Schema &schema)
{
    const ObjectName name = objectNameOf(reference);
    return schema.table(name.space, name.name);
}

bool fitsIn(const Argument &argument, const Node &map)
{
    return std::ranges::none_of(argument.rivals, [&](const QString &rival) { return map[rival].exists(); });
}

} // namespace migrascope::hasura
