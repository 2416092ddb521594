#include "models/schema/ddl/ordering.h"
#include "models/schema/ddl/postgres/object_sql.h"
#include "models/schema/ddl/postgres/stages.h"
#include "models/schema/ddl/postgres/table_sql.h"

#include <algorithm>

namespace migrascope::ddl::postgres {
namespace {

QString spaceOf(const Schema &schema, ObjectId id)
{
    const NamedObjectPtr object = schema.object(id);
    if (!object)
        return schema.table(id)->space;
    return object->kind == NamedObject::Kind::Extension ? object->properties.value("schema") : object->space;
}

/// Writes each statement from a schema that it keeps up to date, so that the next finds the names of that moment.
class Renamer {
public:
    Renamer(const Plan &plan, const QList<ObjectId> &lingering, Statements &statements)
        : m_plan(plan), m_statements(statements), m_now(plan.from)
    {
        for (const Schema *schema : {&plan.from, &plan.to}) {
            for (const Key &key : namedThings(*schema))
                m_taken << entityAt(*schema, key)->name;
        }
        m_things = namedThings(plan.from);
        m_things.removeIf(
            [&](const Key &key) { return !plan.stays(key) && (key.second != 0 || !lingering.contains(key.first)); });
    }

    Schema run()
    {
        renameWhere([&](const Key &key) { return isSchema(key); });
        for (const ObjectId id : m_plan.affected()) {
            if (const NamedObjectPtr object = m_plan.to.object(id);
                object && object->kind == NamedObject::Kind::Namespace && m_plan.comes({id, 0}))
                m_statements << Statement{"CREATE SCHEMA " + nameSql(object->name), {Key{id, 0}}};
        }
        for (const Key &key : std::as_const(m_things)) {
            if (key.second == 0 && m_plan.stays(key))
                move(key.first);
        }
        renameWhere([&](const Key &key) { return !isSchema(key); });
        for (const ObjectId id : m_plan.affected()) {
            if (m_plan.stays({id, 0}) && m_now.table(id))
                renameColumns(*m_now.table(id));
        }
        return m_now;
    }

private:
    static QList<Key> namedThings(const Schema &schema)
    {
        QList<Key> keys;
        for (const TablePtr &table : schema.tables())
            keys << Key{table->id, 0} << partsOf(*table).mid(table->columns.size());
        for (const NamedObjectPtr &object : schema.objects()) {
            if (object->kind != NamedObject::Kind::Attachment)
                keys << Key{object->id, 0};
        }
        return keys;
    }

    bool isSchema(const Key &key) const
    {
        return m_now.object(key.first) && m_now.object(key.first)->kind == NamedObject::Kind::Namespace;
    }

    QString address(const Key &key) const
    {
        const TablePtr table = m_now.table(key.first);
        if (table && findPart(table->indexes, key.second))
            return "INDEX " + nameSql(table->space, entityAt(m_now, key)->name);
        return table ? keywordOf(*table) + ' ' + nameSql(*table) : addressOf(m_now, *m_now.object(key.first));
    }

    void rename(const Key &key, const QString &name)
    {
        const QString old = entityAt(m_now, key)->name;
        const TablePtr before = m_now.table(key.first);
        const Constraint *constraint = before ? findPart(before->constraints, key.second) : nullptr;
        m_statements << Statement{"ALTER " + address(key) + " RENAME" +
                                  clauseIf(constraint != nullptr, "CONSTRAINT " + nameSql(old)) + " TO " +
                                  nameSql(name)};
        m_taken << name;
        if (before) {
            Table table = *before;
            Entity *part = findPart(table.constraints, key.second);
            part = part ? part : findPart(table.indexes, key.second);
            (part ? *part : table).name = name;
            m_now.put(std::move(table));
            return;
        }
        NamedObject object = *m_now.object(key.first);
        object.name = name;
        m_now.put(std::move(object));
        for (const Key &member : isSchema(key) ? m_things : QList<Key>()) {
            if (member.second == 0 && spaceOf(m_now, member.first) == old)
                setSpace(member.first, name);
        }
    }

    void setSpace(ObjectId id, const QString &space)
    {
        if (const TablePtr before = m_now.table(id)) {
            Table table = *before;
            table.space = space;
            m_now.put(std::move(table));
            return;
        }
        NamedObject object = *m_now.object(id);
        (object.kind == NamedObject::Kind::Extension ? object.properties["schema"] : object.space) = space;
        m_now.put(std::move(object));
    }

    bool isCarriedSequence(ObjectId id) const
    {
        const NamedObjectPtr object = m_now.object(id);
        return object && object->kind == NamedObject::Kind::Sequence && object->owner != 0 && m_plan.stays({id, 0}) &&
               object->uses == m_plan.to.object(id)->uses;
    }

    /// A table takes its indexes and sequences along, and each needs its name to be free on arrival.
    void move(ObjectId id)
    {
        const QString space = spaceOf(m_plan.to, id);
        if (space == spaceOf(m_now, id) || isCarriedSequence(id))
            return;
        QList<Key> movers = m_things;
        movers.removeIf([&](const Key &key) {
            return key.first != id && (!isCarriedSequence(key.first) || m_now.object(key.first)->owner != id);
        });
        for (const Key &mover : std::as_const(movers)) {
            const QString name = entityAt(m_now, mover)->name;
            const auto holdsName = [&](const Key &other) {
                return entityAt(m_now, other)->name == name && poolOf(other) == "in " + space;
            };
            if (poolOf(mover).startsWith("in ") && std::ranges::any_of(m_things, holdsName))
                rename(mover, spareName(name, m_taken));
        }
        m_statements << Statement{"ALTER " + address({id, 0}) + " SET SCHEMA " +
                                  (space.isEmpty() ? "public" : nameSql(space))};
        for (const Key &mover : std::as_const(movers))
            setSpace(mover.first, space);
    }

    /// Equal for things that cannot have one name.
    QString poolOf(const Key &key) const
    {
        const NamedObjectPtr object = m_now.object(key.first);
        if (object && object->kind == NamedObject::Kind::Function)
            return "functions " + object->space + '(' + object->values.join(',');
        if (object && object->kind != NamedObject::Kind::Sequence && m_now.table(object->owner))
            return keywordOf(*object) + QString::number(object->owner);
        const Constraint *constraint = object ? nullptr : findPart(m_now.table(key.first)->constraints, key.second);
        if (constraint && (constraint->kind == Constraint::Kind::Check || isForeignKey(*constraint)))
            return "constraints " + QString::number(key.first);
        return isSchema(key) ? "schemas" : "in " + spaceOf(m_now, key.first);
    }

    QString wantedName(const Key &key)
    {
        QString name = entityAt(m_now, key)->name;
        if (m_plan.stays(key)) {
            const Constraint *check =
                m_now.table(key.first) ? findPart(m_now.table(key.first)->constraints, key.second) : nullptr;
            const bool followsParent = check && check->kind == Constraint::Kind::Check &&
                                       originalOf(m_plan.from, key) != Key() &&
                                       originalOf(m_plan.from, key) == originalOf(m_plan.to, key);
            return followsParent ? name : entityAt(m_plan.to, key)->name;
        }
        const auto wantsName = [&](const Key &other) {
            return entityAt(m_plan.to, other)->name == name &&
                   spaceOf(m_plan.to, other.first) == spaceOf(m_now, key.first);
        };
        const NamedObjectPtr object = m_now.object(key.first);
        if ((object && object->kind == NamedObject::Kind::Extension) ||
            std::ranges::none_of(namedThings(m_plan.to), wantsName))
            return name;
        m_taken << spareName(name, m_taken);
        return m_taken.last();
    }

    void renameWhere(const std::function<bool(const Key &)> &isChosen)
    {
        QMap<QString, QList<Renaming>> pools;
        for (const Key &key : std::as_const(m_things)) {
            const QString name = entityAt(m_now, key)->name;
            if (const QString wanted = isChosen(key) ? wantedName(key) : name; wanted != name)
                pools[poolOf(key)] << Renaming{name, wanted,
                                               [this, key](const QString &, const QString &to) { rename(key, to); }};
        }
        for (const QList<Renaming> &pool : std::as_const(pools))
            carryOutInOrder(pool, m_taken, Qt::CaseSensitive);
    }

    void renameColumns(const Table &table)
    {
        const Table &goal = *m_plan.to.table(table.id);
        const auto write = [&](const QString &from, const QString &to) {
            m_statements << Statement{alterSql(table) + "RENAME " + columnKeyword(table) + ' ' + nameSql(from) +
                                      " TO " + nameSql(to)};
        };
        QList<Renaming> renamings;
        for (const Column &column : table.columns) {
            const Column *later = findPart(goal.columns, column.id);
            if (later && m_plan.stays({table.id, column.id}) &&
                m_plan.parentColumn(m_plan.from, table, column.name) == Key())
                renamings << Renaming{column.name, later->name, write};
        }
        carryOutInOrder(renamings, table.columnNames() + goal.columnNames(), Qt::CaseSensitive);
    }

    const Plan &m_plan;
    Statements &m_statements;
    Schema m_now;
    /// All that has a name and still exists, but for columns.
    QList<Key> m_things;
    QStringList m_taken;
};

} // namespace

Schema renameAll(const Plan &plan, const QList<ObjectId> &lingering, Statements &statements)
{
    return Renamer(plan, lingering, statements).run();
}

} // namespace migrascope::ddl::postgres
