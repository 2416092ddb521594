#include "models/schema/ddl/postgres/plan.h"

#include "models/schema/ddl/postgres/table_sql.h"
#include "models/schema/ddl/type_range.h"

#include <algorithm>

namespace migrascope::ddl::postgres {
namespace {

/// Equal for two that differ at most in their names.
QString shapeOf(const Schema &schema, const Key &key)
{
    const Table &table = *schema.table(key.first);
    const Constraint *constraint = findPart(table.constraints, key.second);
    const Index *index = findPart(table.indexes, key.second);
    if (constraint)
        return normalized(Dialect::Postgres,
                          constraintSql(schema, table, *constraint).mid(11 + nameSql(constraint->name).size()));
    Index unnamed = *index;
    unnamed.name.clear();
    return normalized(Dialect::Postgres, indexSql(table, unnamed));
}

bool isInteger(const QString &type)
{
    return type == u"smallint" || type == u"integer" || type == u"bigint";
}

/// A view can only grow at its end.
bool canReplace(const Table &was, const Table &now)
{
    const auto same = [](const Column &left, const Column &right) {
        return left.id == right.id && (left.type == right.type || left.type.isEmpty() || right.type.isEmpty());
    };
    return now.kind == Table::Kind::View && !was.hasUnknownColumns && !now.hasUnknownColumns &&
           was.columns.size() <= now.columns.size() &&
           std::equal(was.columns.begin(), was.columns.end(), now.columns.begin(), same);
}

} // namespace

Plan::Plan(const Transition &transition) : from(transition.from), to(transition.to), m_transition(transition)
{
    for (const ObjectId id : transition.changed) {
        if (!entityAt(to, {id, 0}))
            m_gone.insert({id, 0});
        else if (!entityAt(from, {id, 0}))
            m_fresh.insert({id, 0});
    }
    for (const ObjectId id : transition.changed) {
        if (from.table(id) && to.table(id))
            compareTables(*transition.renamed.table(id), *to.table(id));
        else if (from.object(id) && to.object(id))
            compareObjects(*from.object(id), *to.object(id));
    }
    spread();
}

void Plan::rebuild(const Key &key)
{
    m_gone << key;
    m_fresh << key;
}

void Plan::compareTables(const Table &was, const Table &now)
{
    if (now.isView() && (was.definition != now.definition || was.columns.size() != now.columns.size())) {
        if (!canReplace(was, now))
            rebuild({now.id, 0});
        return;
    }
    const QList<Key> oldParts = partsOf(was);
    const QList<Key> newParts = partsOf(now);
    for (const Key &key : oldParts + newParts) {
        const Constraint *before = findPart(was.constraints, key.second);
        const Constraint *after = findPart(now.constraints, key.second);
        if (!newParts.contains(key))
            m_gone << key;
        else if (!oldParts.contains(key))
            m_fresh << key;
        else if (!findPart(now.columns, key.second) && (shapeOf(m_transition.renamed, key) != shapeOf(to, key) ||
                                                        (before && before->validated && !after->validated)))
            rebuild(key);
    }
    if (!now.isView())
        compareColumns(was, now);
}

/// Types and defaults are text, in which a renamed type or sequence has another name.
QString Plan::withNewTypeNames(const Column &column, QString text) const
{
    const auto spelling = [](const Schema &schema, ObjectId id) {
        const NamedObjectPtr object = schema.object(id);
        return object             ? nameSql(object->space, object->name)
               : schema.table(id) ? nameSql(*schema.table(id))
                                  : QString();
    };
    for (const Dependency &used : column.uses) {
        const QString was = spelling(from, used.object);
        const QString now = spelling(to, used.object);
        if (const qsizetype at = text.lastIndexOf(was); at >= 0 && !was.isEmpty() && !now.isEmpty())
            text.replace(at, was.size(), now);
    }
    return text;
}

void Plan::compareColumns(const Table &was, const Table &now)
{
    for (const Column &after : now.columns) {
        const Column *before = findPart(was.columns, after.id);
        if (!before)
            continue;
        const Key key{now.id, after.id};
        const ObjectId oldType = typeIdOf(from, *before);
        const QString type = oldType != 0 ? withNewTypeNames(*before, before->type) : before->type;
        const bool staysWhole = isInteger(type) && isInteger(after.type);
        if ((bareType(type) != bareType(after.type) && !staysWhole) || (oldType != 0 && goes({oldType, 0})))
            m_recast << key;
        if (isRecast(key) || type != after.type ||
            before->properties.value("collation") != after.properties.value("collation"))
            m_retyped << key;
        const auto expression = [](const Column &column) {
            return normalized(Dialect::Postgres, column.properties.value("generated"));
        };
        if (isGenerated(after) && (expression(*before) != expression(after) || isRecast(key)))
            rebuild(key);
    }
}

void Plan::compareObjects(const NamedObject &was, const NamedObject &now)
{
    const auto optional = [](const NamedObject &function) {
        return function.properties.value("optional arguments").toInt();
    };
    if (was.definition != now.definition && (to.table(now.owner) || optional(now) < optional(was)))
        rebuild({now.id, 0});
}

bool Plan::isShaken(const QList<Key> &needs, const QSet<Key> &converted) const
{
    return std::ranges::any_of(needs, [&](const Key &key) { return goes(key) || converted.contains(key); });
}

void Plan::spreadTo(const Table &table)
{
    if (table.isView() && isShaken(needsOf(from, {table.id, 0}), m_retyped))
        return rebuild({table.id, 0});
    for (const Key &key : partsOf(table)) {
        if (goes(key))
            continue;
        QList<Key> needs = needsOf(from, key);
        // A copy outlives its original in a table that leaves the family, and in one that declares it too.
        const Key original = originalOf(from, key);
        const bool isTied = to.table(table.id)->parents.contains(original.first) && originalOf(to, key) == original;
        if (!isTied)
            needs.removeAll(original);
        const Column *column = findPart(table.columns, key.second);
        const Constraint *constraint = findPart(table.constraints, key.second);
        if (column && !(isGenerated(*column) && isGenerated(*findPart(to.table(table.id)->columns, column->id)))) {
            if (column->defaultValue && (isRecast(key) || isShaken(needs, {})))
                m_undefaulted << key;
            if (const Key parent = parentColumn(from, table, column->name);
                column->inherited && goes(parent) && comes(parent))
                rebuild(key);
            continue;
        }
        // The server carries plain keys and indexes over to a new type.
        const Index *index = findPart(table.indexes, key.second);
        const bool isPlain = isTied || (constraint && constraint->expression.isEmpty() && !isForeignKey(*constraint)) ||
                             (index && index->uses.isEmpty() && index->properties.isEmpty());
        if (isShaken(needs, column ? m_retyped : isPlain ? QSet<Key>() : m_recast))
            rebuild(key);
    }
}

void Plan::spread()
{
    const QList<TablePtr> tables = from.tables();
    const QList<NamedObjectPtr> objects = from.objects();
    for (qsizetype known = -1; known != m_gone.size();) {
        known = m_gone.size();
        for (const TablePtr &table : tables) {
            if (!goes({table->id, 0}))
                spreadTo(*table);
        }
        for (const NamedObjectPtr &object : objects) {
            const Key key{object->id, 0};
            if (object->kind != NamedObject::Kind::Attachment && !goes(key) && isShaken(needsOf(from, key), m_retyped))
                rebuild(key);
        }
    }
}

bool Plan::changesDefault(const Key &column) const
{
    const Column &before = *findPart(from.table(column.first)->columns, column.second);
    const Column &after = *findPart(to.table(column.first)->columns, column.second);
    if (!before.defaultValue || !after.defaultValue || losesDefault(column))
        return before.defaultValue || after.defaultValue;
    // A string keeps the type that it had when it was set.
    return withNewTypeNames(before, *before.defaultValue) != *after.defaultValue ||
           (after.defaultValue->startsWith('\'') && isRetyped(column) && isInteger(after.type));
}

bool Plan::changesRowType(ObjectId table) const
{
    return rowTypeOf(from, *from.table(table)) != rowTypeOf(to, *to.table(table));
}

QList<ObjectId> Plan::affected() const
{
    QSet<ObjectId> ids(m_transition.changed.begin(), m_transition.changed.end());
    for (const Key &key : m_gone + m_undefaulted)
        ids << key.first;
    // What is done to a table is done to its children.
    QList<ObjectId> list = ids.values();
    for (qsizetype i = 0; i < list.size(); ++i) {
        for (const ObjectId id : to.dependentsOf(list[i])) {
            if (to.table(id) && to.table(id)->parents.contains(list[i]) && !ids.contains(id))
                list << *ids.insert(id);
        }
    }
    std::ranges::sort(list);
    return list;
}

Key Plan::parentColumn(const Schema &schema, const Table &table, const QString &name) const
{
    for (const ObjectId id : table.parents) {
        const auto isChildIn = [&](const Schema &each) {
            return each.table(table.id) && each.table(table.id)->parents.contains(id);
        };
        if (const Column *column =
                isChildIn(from) && isChildIn(to) && schema.table(id) ? schema.table(id)->column(name) : nullptr)
            return {id, column->id};
    }
    return {};
}

} // namespace migrascope::ddl::postgres
