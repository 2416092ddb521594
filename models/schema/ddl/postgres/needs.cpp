#include "models/schema/ddl/postgres/plan.h"
#include "models/schema/ddl/postgres/table_sql.h"

namespace migrascope::ddl::postgres {
namespace {

void addUses(const Schema &schema, const Entity &entity, QList<Key> &needs)
{
    for (const Dependency &used : entity.uses) {
        const TablePtr table = schema.table(used.object);
        const Index *index = table ? findPart(table->indexes, used.part) : nullptr;
        const Constraint *key = index && index->backsConstraint ? findPart(table->constraints, index->name) : nullptr;
        needs << Key{used.object, key ? key->id : used.part};
    }
}

void addColumns(ObjectId table, const QList<Reference> &columns, QList<Key> &needs)
{
    for (const Reference &column : columns) {
        if (column.id != 0)
            needs << Key{table, column.id};
    }
}

} // namespace

QList<Key> needsOf(const Schema &schema, const Key &key)
{
    QList<Key> needs;
    if (const NamedObjectPtr object = schema.object(key.first)) {
        // A sequence is given its owner afterwards.
        if (object->kind != NamedObject::Kind::Sequence)
            addUses(schema, *object, needs);
        if (object->kind != NamedObject::Kind::Sequence && object->owner != 0)
            needs << Key{object->owner, 0};
        return needs;
    }
    const Table &table = *schema.table(key.first);
    addUses(schema, *entityAt(schema, key), needs);
    for (const Column &column : key.second == 0 && table.isView() ? table.columns : QList<Column>())
        addUses(schema, column, needs);
    const Index *index = findPart(table.indexes, key.second);
    if (const Constraint *constraint = findPart(table.constraints, key.second)) {
        addColumns(table.id, constraint->columns, needs);
        addColumns(constraint->referencedTable.id, constraint->referencedColumns, needs);
        if (const Index *behind = indexBehind(table, *constraint))
            addUses(schema, *behind, needs);
    } else if (index) {
        addColumns(table.id, index->columns, needs);
    }
    return needs;
}

Key originalOf(const Schema &schema, const Key &part)
{
    const TablePtr table = schema.table(part.first);
    if (!table || table->parents.isEmpty() || !entityAt(schema, part))
        return {};
    const Constraint *constraint = findPart(table->constraints, part.second);
    const bool isReference = constraint && isForeignKey(*constraint);
    for (const Key &need : needsOf(schema, part)) {
        const TablePtr parent = table->parents.contains(need.first) ? schema.table(need.first) : nullptr;
        const Constraint *other = parent ? findPart(parent->constraints, need.second) : nullptr;
        if (other ? isForeignKey(*other) == isReference
                  : parent && !isReference && findPart(parent->indexes, need.second))
            return need;
    }
    return {};
}

QList<Key> partsOf(const Table &table)
{
    QList<Key> keys;
    for (const Column &column : table.columns)
        keys << Key{table.id, column.id};
    for (const Constraint &constraint : table.constraints)
        keys << Key{table.id, constraint.id};
    for (const Index &index : table.indexes) {
        if (!index.backsConstraint)
            keys << Key{table.id, index.id};
    }
    return keys;
}

} // namespace migrascope::ddl::postgres
