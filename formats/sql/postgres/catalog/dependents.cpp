#include "formats/sql/postgres/catalog/dependents.h"

#include "formats/sql/postgres/catalog/types.h"
#include "models/schema/wording.h"

namespace migrascope::sql::postgres {
namespace {

class DependentSearch {
public:
    DependentSearch(const Schema &schema, const Dependency &target) : m_schema(schema), m_target(target) {}

    QList<Dependent> run()
    {
        for (const ObjectId id : m_schema.dependentsOf(m_target.object)) {
            if (const NamedObjectPtr object = m_schema.object(id))
                searchObject(*object);
            else
                searchTable(*m_schema.table(id));
        }
        if (const TablePtr own = m_target.part != 0 ? m_schema.table(m_target.object) : nullptr) {
            searchParts(*own);
            addTwin(*own);
        }
        if (m_target.part == 0)
            addKeysToAncestors();
        const NamedObjectPtr object = m_schema.object(m_target.object);
        if (object && object->kind == NamedObject::Kind::Namespace) {
            for (const Dependency &member : membersOf(m_schema, spaceOf(object->name)))
                m_found.append({member});
        }
        return m_found;
    }

private:
    bool isUsedBy(const Entity &entity) const
    {
        return std::ranges::any_of(entity.uses, [&](const Dependency &used) {
            return used.object == m_target.object && (m_target.part == 0 || used.part == m_target.part);
        });
    }

    bool isAmong(const QList<Reference> &columns) const
    {
        return m_target.part != 0 && std::ranges::count(columns, m_target.part, &Reference::id) > 0;
    }

    void searchObject(const NamedObject &object)
    {
        const bool isOwned =
            object.owner == m_target.object && (m_target.part == 0 || object.kind == NamedObject::Kind::Sequence);
        if (object.kind != NamedObject::Kind::Attachment && (isUsedBy(object) || (isOwned && m_target.part == 0)))
            m_found.append({{object.id}, isOwned});
    }

    void searchTable(const Table &table)
    {
        const bool isChild = m_target.part == 0 && table.parents.contains(m_target.object);
        if (isChild || isUsedBy(table))
            m_found.append({{table.id}, isChild && isPartition(table)});
        else
            searchParts(table);
    }

    void searchParts(const Table &table)
    {
        const bool isOwnPart = table.id == m_target.object;
        const TablePtr parent = table.parents.contains(m_target.object) ? m_schema.table(m_target.object) : nullptr;
        for (const Column &column : table.columns) {
            if (!isUsedBy(column))
                continue;
            const bool takesColumn =
                column.properties.contains("generated") || typeOf(m_schema, column).id == m_target.object;
            m_found.append({{table.id, table.isView() && takesColumn ? 0 : column.id}, false, !takesColumn});
        }
        for (const Constraint &constraint : table.constraints) {
            const bool references = constraint.referencedTable.id == m_target.object &&
                                    (m_target.part == 0 || isAmong(constraint.referencedColumns));
            const bool isOnColumn = isOwnPart && isAmong(constraint.columns);
            // A child's check is tied to its parent's, but does not depend on it.
            const bool isTie = parent && constraint.kind == Constraint::Kind::Check;
            if (isOnColumn || references || (isUsedBy(constraint) && !isTie))
                m_found.append({{table.id, constraint.id},
                                isOnColumn || (parent && findPart(parent->constraints, m_target.part))});
        }
        for (const Index &index : table.indexes) {
            if ((isOwnPart && isAmong(index.columns)) || isUsedBy(index))
                m_found.append({{table.id, index.id}, isOwnPart || parent});
        }
    }

    /// A foreign key to a partitioned table holds on to each partition.
    void addKeysToAncestors()
    {
        for (TablePtr table = m_schema.table(m_target.object); table && isPartition(*table);) {
            table = m_schema.table(table->parents.value(0));
            for (const ObjectId id : table ? m_schema.dependentsOf(table->id) + QList{table->id} : QList<ObjectId>()) {
                const TablePtr other = m_schema.table(id);
                for (const Constraint &key : other ? other->constraints : QList<Constraint>()) {
                    if (key.referencedTable.id == table->id)
                        m_found << Dependent{Dependency{id, key.id}};
                }
            }
        }
    }

    /// A key and its index go together.
    void addTwin(const Table &table)
    {
        const Constraint *key = findPart(table.constraints, m_target.part);
        const Index *index = key ? findPart(table.indexes, key->name) : findPart(table.indexes, m_target.part);
        if (!index || !index->backsConstraint)
            return;
        if (const Constraint *backed = findPart(table.constraints, index->name))
            m_found.append({{table.id, key ? index->id : backed->id}, true});
    }

    const Schema &m_schema;
    Dependency m_target;
    QList<Dependent> m_found;
};

} // namespace

QList<Dependent> directDependents(const Schema &schema, const Dependency &target)
{
    return DependentSearch(schema, target).run();
}

QList<Dependency> membersOf(const Schema &schema, const QString &space)
{
    using enum NamedObject::Kind;
    QList<Dependency> members;
    for (const TablePtr &table : schema.tables()) {
        if (table->space == space)
            members.append(Dependency{table->id});
    }
    for (const NamedObjectPtr &object : schema.objects()) {
        const QString own = object->kind == Extension ? object->properties.value("schema") : object->space;
        if (own == space && object->owner == 0 && object->kind != Namespace && object->kind != Attachment)
            members.append(Dependency{object->id});
    }
    return members;
}

QString describeDependency(const Schema &schema, const Dependency &what)
{
    const auto named = [](const auto &part, const QString &name) {
        return QString("%1 \"%2\"").arg(nounOf(part), name);
    };
    const auto within = [&](const auto &part, const Table &table) {
        return Tr::tr("%1 of \"%2\"").arg(named(part, part.name), table.qualifiedName());
    };
    if (const NamedObjectPtr object = schema.object(what.object))
        return schema.table(object->owner) ? within(*object, *schema.table(object->owner))
                                           : named(*object, object->qualifiedName());
    const TablePtr table = schema.table(what.object);
    if (const Column *column = findPart(table->columns, what.part))
        return within(*column, *table);
    if (const Constraint *constraint = findPart(table->constraints, what.part))
        return within(*constraint, *table);
    if (const Index *index = findPart(table->indexes, what.part))
        return named(*index, index->name);
    return named(*table, table->qualifiedName());
}

} // namespace migrascope::sql::postgres
