#include "models/schema/ddl/postgres/object_sql.h"
#include "models/schema/ddl/postgres/stages.h"
#include "models/schema/ddl/postgres/table_sql.h"

#include <algorithm>

namespace migrascope::ddl::postgres {
namespace {

/// What a column is given by the table's parents or type.
Column inheritedState(const Schema &schema, const Table &table, const Column &column)
{
    Column state;
    for (const ObjectId id : table.parents) {
        if (const Column *original = schema.table(id) ? schema.table(id)->column(column.name) : nullptr) {
            state.nullable = state.nullable && original->nullable;
            state.defaultValue = state.defaultValue ? state.defaultValue : original->defaultValue;
        }
    }
    return state;
}

/// Before PostgreSQL 16 a child may not repeat the expression that its parent's column gives it.
Column withoutInheritedExpression(const Schema &schema, const Table &table, Column column)
{
    const auto expressionOf = [](const Column &each) {
        return normalized(Dialect::Postgres, each.properties.value("generated"));
    };
    for (const ObjectId id : table.parents) {
        const Column *original = schema.table(id) ? schema.table(id)->column(column.name) : nullptr;
        if (original && expressionOf(*original) == expressionOf(column))
            column.properties.remove("generated");
    }
    return column;
}

/// CREATE TABLE makes one key of two that are on the same columns.
bool repeatsKey(const Table &table, const Constraint &key)
{
    return key.kind == Constraint::Kind::Unique && std::ranges::any_of(table.constraints, [&](const Constraint &other) {
               const bool comesFirst =
                   other.kind == Constraint::Kind::PrimaryKey || (other.kind == key.kind && other.id < key.id);
               return comesFirst && namesOf(other.columns) == namesOf(key.columns);
           });
}

class NewTable {
public:
    NewTable(const Plan &plan, const Table &table, const QList<Key> &looseKeys)
        : m_plan(plan),
          m_table(table),
          m_type(rowTypeOf(plan.to, table)),
          m_standsAlone(table.parents.isEmpty() || (isPartition(table) && !isPlainPartition(plan.to, table)))
    {
        for (const Column &column : table.columns)
            addColumn(column);
        for (const Constraint &constraint : table.constraints) {
            const Key key{table.id, constraint.id};
            if (looseKeys.contains(key) || followsOriginal(plan, plan.to, key))
                continue;
            if (constraint.validated && !repeatsKey(table, constraint))
                m_elements << constraintSql(plan.to, table, constraint);
            else
                m_afterwards << addingConstraint(plan.to, key);
        }
    }

    Statements statements() const
    {
        QStringList parents;
        for (const ObjectId id : m_standsAlone ? QList<ObjectId>() : m_table.parents)
            parents << (m_plan.to.table(id) ? nameSql(*m_plan.to.table(id)) : QString());
        const bool isPartitionOf = isPartition(m_table) && !m_standsAlone;
        const QString sql = "CREATE" + clauseFor(m_table, "unlogged", "UNLOGGED") + ' ' + keywordOf(m_table) + ' ' +
                            nameSql(m_table) + clauseIf(m_table.kind == Table::Kind::Structure, "AS") +
                            (m_type ? " OF " + nameSql(*m_type) : QString()) +
                            clauseIf(isPartitionOf, "PARTITION OF " + parents.value(0)) +
                            clauseIf(!m_elements.isEmpty() || !(isPartitionOf || m_type), bracketedLines(m_elements)) +
                            clauseIf(isPartitionOf, boundSql(m_table)) +
                            clauseIf(!isPartitionOf && !m_standsAlone, "INHERITS (" + parents.join(", ") + ')') +
                            lastClausesSql(m_table);
        return Statements{Statement{sql, m_makes}} + m_afterwards;
    }

private:
    void addColumn(const Column &column)
    {
        const NamedObjectPtr sequence = sequenceMadeBy(m_plan, m_table, column);
        if (sequence)
            m_makes << Key{sequence->id, 0};
        Column state = m_standsAlone ? Column() : inheritedState(m_plan.to, m_table, column);
        if (!m_type && (m_standsAlone || !column.inherited)) {
            const Column written = m_standsAlone ? column : withoutInheritedExpression(m_plan.to, m_table, column);
            m_elements << columnSql(m_plan.to, m_table, written, sequence != nullptr);
            state.nullable = state.nullable && column.nullable;
            state.defaultValue = column.defaultValue ? column.defaultValue : state.defaultValue;
            m_afterwards << adjustingColumn(m_table, state, column);
            return;
        }
        m_afterwards << adjustingColumn(m_table, state, column);
        if (sequence)
            m_afterwards << Statement{alterSql(m_table) + "ALTER COLUMN " + nameSql(column.name) + " ADD " +
                                      identitySql(m_plan.to, m_table, column)};
    }

    const Plan &m_plan;
    const Table &m_table;
    TablePtr m_type;
    bool m_standsAlone;
    QStringList m_elements;
    QList<Key> m_makes{Key{m_table.id, 0}};
    Statements m_afterwards;
};

Statements makingView(const Plan &plan, const Table &view)
{
    const Key key{view.id, 0};
    if (!plan.comes(key)) {
        const Table &was = *plan.from.table(view.id);
        const bool differs = was.definition != view.definition || was.columns.size() != view.columns.size();
        return differs ? Statements{Statement{viewSql(view, true)}} : Statements();
    }
    Statements statements{Statement{viewSql(view, false), {key}}};
    for (const Column &column : view.columns)
        statements << adjustingColumn(view, {}, column);
    return statements;
}

Statements makingObject(const Plan &plan, const NamedObject &object)
{
    const Key key{object.id, 0};
    if (!plan.comes(key))
        return alterationOf(plan.to, *plan.from.object(object.id), object);
    // A multirange comes with its range.
    if (plan.to.object(object.owner))
        return {};
    Statements statements = creationOf(plan.to, object);
    statements.first().makes << key;
    return statements;
}

QString linking(const Table &table, const Table &other)
{
    if (other.kind == Table::Kind::Structure)
        return alterSql(table) + "OF " + nameSql(other);
    return isPartition(table) ? alterSql(other) + "ATTACH PARTITION " + nameSql(table) + ' ' + boundSql(table)
                              : alterSql(table) + "INHERIT " + nameSql(other);
}

} // namespace

Statement addingConstraint(const Schema &schema, const Key &key)
{
    const Table &table = *schema.table(key.first);
    const Constraint &constraint = *findPart(table.constraints, key.second);
    return {alterSql(table) + "ADD " + constraintSql(schema, table, constraint) +
                clauseIf(!constraint.validated, "NOT VALID"),
            {key}};
}

Statements making(const Plan &plan, const Task &task)
{
    if (task.kind == Task::Kind::Object)
        return makingObject(plan, *plan.to.object(task.key.first));
    const Table &table = *plan.to.table(task.key.first);
    if (task.kind == Task::Kind::Table)
        return table.isView() ? makingView(plan, table) : NewTable(plan, table, task.looseKeys).statements();
    if (task.kind == Task::Kind::Link)
        return {Statement{linking(table, *plan.to.table(task.key.second))}};
    if (task.kind == Task::Kind::Column)
        return makingColumn(plan, table, *findPart(table.columns, task.key.second));
    if (followsOriginal(plan, plan.to, task.key))
        return {};
    if (task.kind == Task::Kind::Constraint)
        return {addingConstraint(plan.to, task.key)};
    return {Statement{indexSql(table, *findPart(table.indexes, task.key.second)), {task.key}}};
}

} // namespace migrascope::ddl::postgres
