#include "models/schema/ddl/postgres/table_sql.h"
#include "models/schema/ddl/postgres/tasks.h"

#include <algorithm>

namespace migrascope::ddl::postgres {
namespace {

/// The server would give the copy this very name.
bool hasMadeUpName(const Schema &schema, const Key &part)
{
    const Table &table = *schema.table(part.first);
    const Constraint *constraint = findPart(table.constraints, part.second);
    const Index *index = constraint ? indexBehind(table, *constraint) : findPart(table.indexes, part.second);
    if (!index)
        return constraint->name == entityAt(schema, originalOf(schema, part))->name;
    if (constraint && constraint->kind == Constraint::Kind::PrimaryKey)
        return index->name == table.name + "_pkey";
    return !index->properties.contains("include") &&
           index->name == table.name + '_' + namesOf(index->columns).join('_') + (constraint ? "_key" : "_idx");
}

} // namespace

bool followsOriginal(const Plan &plan, const Schema &schema, const Key &part)
{
    const Key original = originalOf(schema, part);
    if (original == Key())
        return false;
    const Table &table = *schema.table(part.first);
    const Constraint *check = findPart(table.constraints, part.second);
    if (check && check->kind == Constraint::Kind::Check && !check->properties.contains("inherited"))
        return false;
    const bool isGoal = &schema == &plan.to;
    const TablePtr other = (isGoal ? plan.from : plan.to).table(table.id);
    if (!other)
        return !isGoal || !isPartition(table) || isPlainPartition(schema, table);
    return other->parents.contains(original.first) &&
           (isGoal ? plan.comes(original) && hasMadeUpName(schema, part) : plan.goes(original));
}

bool isPlainPartition(const Schema &schema, const Table &table)
{
    return std::ranges::all_of(
        partsOf(table), [&](const Key &key) { return originalOf(schema, key) == Key() || hasMadeUpName(schema, key); });
}

NamedObjectPtr sequenceMadeBy(const Plan &plan, const Table &table, const Column &column)
{
    NamedObjectPtr sequence = impliedSequence(plan.to, table, column);
    const bool isWritten = plan.comes({table.id, column.id}) && !column.inherited && !rowTypeOf(plan.to, table);
    return sequence && plan.comes({sequence->id, 0}) && (isWritten || sequence->properties.contains("identity"))
               ? sequence
               : nullptr;
}

Key carrierOf(const Plan &plan, const Schema &schema, const NamedObject &sequence)
{
    const TablePtr table = sequence.kind == NamedObject::Kind::Sequence ? schema.table(sequence.owner) : nullptr;
    const Column *column = table ? findPart(table->columns, sequence.uses.value(0).part) : nullptr;
    if (!column)
        return {};
    const Key key{table->id, column->id};
    if (&schema == &plan.to)
        return sequenceMadeBy(plan, *table, *column).get() == &sequence ? key : Key();
    return plan.goes({sequence.id, 0}) && (plan.goes(key) || sequence.properties.contains("identity")) ? key : Key();
}

} // namespace migrascope::ddl::postgres
