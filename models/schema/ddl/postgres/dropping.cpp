#include "models/schema/ddl/postgres/object_sql.h"
#include "models/schema/ddl/postgres/stages.h"
#include "models/schema/ddl/postgres/table_sql.h"

#include <algorithm>

namespace migrascope::ddl::postgres {
namespace {

QStringList droppingColumn(const Plan &plan, const Table &table, const Column &column)
{
    const Key key{table.id, column.id};
    const Key parent = plan.parentColumn(plan.from, table, column.name);
    if (plan.goes(key)) {
        if (column.inherited && plan.goes(parent))
            return {};
        return {alterSql(table) + "DROP " + columnKeyword(table) + ' ' + nameSql(column.name)};
    }
    const Column &goal = *findPart(plan.to.table(table.id)->columns, column.id);
    const QString alter = alterSql(table) + "ALTER COLUMN " + nameSql(column.name);
    QStringList statements;
    if (plan.losesDefault(key) && !plan.losesDefault(parent))
        statements << alter + " DROP DEFAULT";
    if (isGenerated(column) && !isGenerated(goal) && parent == Key())
        statements << alter + " DROP EXPRESSION";
    if (const NamedObjectPtr sequence = impliedSequence(plan.from, table, column);
        sequence && column.properties.contains("identity") && plan.goes({sequence->id, 0}))
        statements << alter + " DROP IDENTITY";
    return statements;
}

QStringList droppingObject(const Plan &plan, const NamedObject &object)
{
    // A trigger goes with its table, but then the function that it calls may have to go before that.
    const bool goesAlong = object.owner != 0 && plan.goes({object.owner, 0}) &&
                           object.kind != NamedObject::Kind::Sequence &&
                           std::ranges::all_of(needsOf(plan.from, {object.id, 0}), [&](const Key &need) {
                               return need.first == object.owner || !(plan.goes(need) || plan.isRetyped(need));
                           });
    if (!plan.goes({object.id, 0}) || goesAlong)
        return {};
    return {"DROP " + addressOf(plan.from, object)};
}

QString unlinking(const Table &table, const Table &other)
{
    if (other.kind == Table::Kind::Structure)
        return alterSql(table) + "NOT OF";
    return isPartition(table) ? alterSql(other) + "DETACH PARTITION " + nameSql(table)
                              : alterSql(table) + "NO INHERIT " + nameSql(other);
}

/// A partition cannot be dropped while a foreign key references its parent.
QStringList droppingTable(const Plan &plan, const Table &table)
{
    QStringList statements;
    const TablePtr parent = isPartition(table) ? plan.from.table(table.parents.value(0)) : nullptr;
    for (const ObjectId id : parent ? plan.from.dependentsOf(parent->id) + QList{parent->id} : QList<ObjectId>()) {
        const TablePtr other = plan.from.table(id);
        if (other && std::ranges::any_of(other->constraints,
                                         [&](const Constraint &key) { return key.referencedTable.id == parent->id; }))
            statements = {unlinking(table, *parent)};
    }
    return statements << "DROP " + keywordOf(table) + ' ' + nameSql(table);
}

QStringList droppingSql(const Plan &plan, const Task &task)
{
    if (task.kind == Task::Kind::Object)
        return droppingObject(plan, *plan.from.object(task.key.first));
    const Table &table = *plan.from.table(task.key.first);
    if (task.kind == Task::Kind::Table)
        return plan.goes(task.key) ? droppingTable(plan, table) : QStringList();
    if (task.kind == Task::Kind::Link)
        return {unlinking(table, *plan.from.table(task.key.second))};
    if (task.kind == Task::Kind::Column)
        return droppingColumn(plan, table, *findPart(table.columns, task.key.second));
    if (followsOriginal(plan, plan.from, task.key))
        return {};
    const QString &name = entityAt(plan.from, task.key)->name;
    return {task.kind == Task::Kind::Index ? "DROP INDEX " + nameSql(table.space, name)
                                           : alterSql(table) + "DROP CONSTRAINT " + nameSql(name)};
}

/// A key, check or index that goes with a dropped column needs no statement, unless something else waits for it.
bool goesWithColumn(const Plan &plan, const Task &task)
{
    if ((task.kind != Task::Kind::Constraint && task.kind != Task::Kind::Index) || plan.goes({task.key.first, 0}))
        return false;
    const Table &table = *plan.from.table(task.key.first);
    bool isCarried = false;
    for (const Key &need : needsOf(plan.from, task.key)) {
        const bool isOwnColumn = need.first == table.id && findPart(table.columns, need.second);
        if (!isOwnColumn && plan.goes(need))
            return false;
        isCarried = isCarried || plan.goes(need);
    }
    const Constraint *constraint = findPart(table.constraints, task.key.second);
    const Index *index = constraint ? indexBehind(table, *constraint) : findPart(table.indexes, task.key.second);
    const auto hasChild = [&](ObjectId id) {
        return plan.from.table(id) && plan.from.table(id)->parents.contains(table.id);
    };
    // The server wants CASCADE for a key that only includes the column.
    const bool includesColumns = index && index->backsConstraint && !index->uses.isEmpty();
    return isCarried && !includesColumns && table.parents.isEmpty() &&
           std::ranges::none_of(plan.from.dependentsOf(table.id), hasChild);
}

} // namespace

Statements dropping(const Plan &plan, const Task &task)
{
    Statements statements;
    for (const QString &sql : goesWithColumn(plan, task) ? QStringList() : droppingSql(plan, task))
        statements << Statement{sql};
    return statements;
}

} // namespace migrascope::ddl::postgres
