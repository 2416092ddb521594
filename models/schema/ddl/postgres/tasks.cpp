#include "models/schema/ddl/postgres/tasks.h"

#include "models/schema/ddl/ordering.h"
#include "models/schema/ddl/postgres/table_sql.h"

#include <algorithm>

namespace migrascope::ddl::postgres {
namespace {

/// The order of tasks that do not depend on each other.
enum class Stage { Extension, Type, Sequence, Function, Table, Column, Key, Link, ForeignKey, View, TableObject };

struct Candidate {
    Task task{};
    Stage stage = Stage::Table;
    QList<Key> needs{};
    QList<Key> wishes{};
    /// A text that may name other things, without the server recording it.
    QString body{};
};

Stage stageOf(const NamedObject &object)
{
    using enum NamedObject::Kind;
    static const QMap<NamedObject::Kind, Stage> stages{{Extension, Stage::Extension},
                                                       {Enum, Stage::Type},
                                                       {Type, Stage::Type},
                                                       {Sequence, Stage::Sequence},
                                                       {Function, Stage::Function}};
    return stages.value(object.kind, Stage::TableObject);
}

class TaskList {
public:
    TaskList(const Plan &plan, const Schema &schema) : m_plan(plan), m_schema(schema)
    {
        for (const ObjectId id : plan.affected()) {
            if (const NamedObjectPtr object = schema.object(id))
                addObject(*object);
            else if (const TablePtr table = schema.table(id))
                moves({id, 0}) ? addWhole(*table) : addParts(*table);
        }
        std::ranges::stable_sort(m_candidates, {}, &Candidate::stage);
        for (qsizetype i = 0; i < m_candidates.size(); ++i) {
            const Key &key = m_candidates[i].task.key;
            m_positions.insert(key, i);
            if (const Entity *entity = entityAt(schema, key); entity && m_candidates[i].stage != Stage::TableObject)
                m_byName.insert(entity->name.toLower(), i);
        }
    }

    QList<Task> inOrder() const
    {
        QList<Predecessors> items;
        for (const Candidate &candidate : m_candidates) {
            Predecessors item{positionsOf(candidate.needs), positionsOf(candidate.wishes)};
            for (const QString &word : wordsIn(candidate.body))
                item.wished << m_byName.values(word);
            std::ranges::sort(item.wished);
            items << item;
        }
        for (const auto &[original, copy] : m_copiesFirst) {
            for (const qsizetype position : positionsOf({original}))
                items[position].needed << positionsOf({copy});
        }
        QList<Task> tasks;
        QSet<qsizetype> placed;
        for (const qsizetype position : inDependencyOrder(items)) {
            placed << position;
            tasks << m_candidates[position].task;
            tasks.last().looseKeys.removeIf([&](const Key &key) {
                return std::ranges::all_of(positionsOf(needsOf(m_schema, key)),
                                           [&](qsizetype each) { return placed.contains(each); });
            });
        }
        return tasks;
    }

private:
    bool isGoal() const { return &m_schema == &m_plan.to; }
    bool moves(const Key &key) const { return isGoal() ? m_plan.comes(key) : m_plan.goes(key); }

    QList<qsizetype> positionsOf(const QList<Key> &keys) const
    {
        QList<qsizetype> positions;
        for (Key key : keys) {
            const NamedObjectPtr object = m_schema.object(key.first);
            if (const Key carrier = object ? carrierOf(m_plan, m_schema, *object) : Key(); carrier != Key())
                key = carrier;
            positions << m_positions.value(key, m_positions.value({key.first, 0}, -1));
        }
        positions.removeAll(-1);
        return positions;
    }

    void addObject(const NamedObject &object)
    {
        const Key key{object.id, 0};
        if (object.kind == NamedObject::Kind::Namespace || carrierOf(m_plan, m_schema, object) != Key())
            return;
        const bool hasBody = object.kind == NamedObject::Kind::Function || object.kind == NamedObject::Kind::Type;
        // The names in a PL/pgSQL body are looked up when it runs, but for those in its declarations.
        const QString body = object.properties.value("language") == u"plpgsql"
                                 ? groupIn(object.definition, R"(^(.*?)\bbegin\b)")
                                 : object.definition + ' ' + object.properties.values().join(' ');
        m_candidates << Candidate{
            {Task::Kind::Object, key}, stageOf(object), needsOf(m_schema, key), {}, hasBody ? body : QString()};
    }

    QList<Key> wholeOf(ObjectId id) const
    {
        return m_schema.table(id) ? partsOf(*m_schema.table(id)) << Key{id, 0} : QList<Key>();
    }

    void addWhole(const Table &table)
    {
        const Stage stage = table.isView()                         ? Stage::View
                            : table.kind == Table::Kind::Structure ? Stage::Type
                                                                   : Stage::Table;
        Candidate whole{{Task::Kind::Table, {table.id, 0}}, stage, needsOf(m_schema, {table.id, 0})};
        QList<Candidate> followers;
        const bool isAttached = isGoal() && isPartition(table) && !isPlainPartition(m_schema, table);
        for (const ObjectId parent : table.parents) {
            if (isAttached)
                followers << link(table, parent);
            else
                whole.needs << wholeOf(parent);
        }
        if (const TablePtr type = rowTypeOf(m_schema, table))
            whole.needs << wholeOf(type->id);
        for (const Key &key : partsOf(table)) {
            const Constraint *constraint = findPart(table.constraints, key.second);
            if (constraint && isForeignKey(*constraint)) {
                whole.wishes << needsOf(m_schema, key) << keysOfPartitions(constraint->referencedTable.id);
                whole.task.looseKeys << key;
            } else if (isGoal() && findPart(table.indexes, key.second)) {
                followers << Candidate{{Task::Kind::Index, key}, stage, needsOf(m_schema, key) << Key{table.id, 0}};
            } else {
                whole.needs << needsOf(m_schema, key);
            }
        }
        whole.needs.removeIf([&](const Key &key) { return key.first == table.id; });
        m_candidates << whole << followers;
    }

    /// A foreign key to a partitioned table holds on to each partition.
    QList<Key> keysOfPartitions(ObjectId parent) const
    {
        QList<Key> keys;
        for (const ObjectId id : m_schema.dependentsOf(parent)) {
            if (const TablePtr table = m_schema.table(id);
                table && isPartition(*table) && table->parents.contains(parent))
                keys << Key{id, 0};
        }
        return keys;
    }

    Candidate link(const Table &table, ObjectId other) const
    {
        return {{Task::Kind::Link, {table.id, other}}, Stage::Link, wholeOf(table.id) + wholeOf(other)};
    }

    void addParts(const Table &table)
    {
        if (table.isView())
            m_candidates << Candidate{
                {Task::Kind::Table, {table.id, 0}}, Stage::View, needsOf(m_schema, {table.id, 0})};
        const Table &other = *(isGoal() ? m_plan.from : m_plan.to).table(table.id);
        for (const ObjectId parent : table.parents) {
            if (!other.parents.contains(parent) ||
                other.properties.value("partition") != table.properties.value("partition"))
                m_candidates << link(table, parent);
        }
        if (const TablePtr type = rowTypeOf(m_schema, table); type && m_plan.changesRowType(table.id))
            m_candidates << link(table, type->id);
        for (const Key &key : partsOf(table)) {
            if (const Column *column = findPart(table.columns, key.second))
                addColumn(table, *column);
            else if (moves(key))
                addKey(table, key);
        }
    }

    void addColumn(const Table &table, const Column &column)
    {
        const Key key{table.id, column.id};
        Candidate candidate{{Task::Kind::Column, key}, Stage::Column, needsOf(m_schema, key)};
        if (table.isView())
            candidate.needs << Key{table.id, 0};
        // A table is given a column of its own before the parent, and loses it after the parent.
        if (const Key parent = m_plan.parentColumn(m_schema, table, column.name); moves(key) && !column.inherited)
            m_copiesFirst.append({parent, key});
        else
            candidate.needs << parent;
        m_candidates << candidate;
    }

    void addKey(const Table &table, const Key &key)
    {
        const Constraint *constraint = findPart(table.constraints, key.second);
        Candidate candidate{{constraint ? Task::Kind::Constraint : Task::Kind::Index, key},
                            table.isView()                            ? Stage::View
                            : constraint && isForeignKey(*constraint) ? Stage::ForeignKey
                                                                      : Stage::Key,
                            needsOf(m_schema, key)};
        if (const Key original = originalOf(m_schema, key);
            original != Key() && !followsOriginal(m_plan, m_schema, key)) {
            candidate.needs.removeAll(original);
            m_copiesFirst.append({original, key});
        }
        m_candidates << candidate;
    }

    const Plan &m_plan;
    const Schema &m_schema;
    QList<Candidate> m_candidates;
    /// An original, and a copy that is made by itself beforehand for the original to adopt.
    QList<std::pair<Key, Key>> m_copiesFirst;
    QHash<Key, qsizetype> m_positions;
    QMultiHash<QString, qsizetype> m_byName;
};

} // namespace

QList<Task> tasksIn(const Plan &plan, const Schema &schema)
{
    return TaskList(plan, schema).inOrder();
}

} // namespace migrascope::ddl::postgres
