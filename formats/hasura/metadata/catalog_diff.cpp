#include "formats/hasura/metadata/catalog_diff.h"

#include "formats/hasura/metadata/function_facts.h"
#include "models/source/tr.h"

#include <QRegularExpression>

#include <algorithm>

namespace migrascope::hasura {
namespace {

/// The server does not see a length or precision.
QString bareType(QString type)
{
    static const QRegularExpression modifier(R"(\([^)]*\))");
    return type.remove(modifier);
}

QList<ObjectId> idsOf(const QList<Reference> &references)
{
    QList<ObjectId> ids;
    for (const Reference &reference : references)
        ids += reference.id;
    return ids;
}

bool isEqualKey(const Constraint &one, const Constraint &other)
{
    const auto areSame = [](const QList<Reference> &left, const QList<Reference> &right) {
        return namesOf(left) == namesOf(right) || idsOf(left) == idsOf(right);
    };
    return one.kind == other.kind && areSame(one.columns, other.columns) &&
           areSame({one.referencedTable}, {other.referencedTable}) &&
           areSame(one.referencedColumns, other.referencedColumns);
}

class CatalogComparer {
public:
    CatalogComparer(const Schema &before, const Schema &after, const Metadata &metadata, bool byIdentity)
        : m_before(before), m_after(after), m_metadata(metadata), m_byIdentity(byIdentity)
    {
    }

    CatalogDiff compare()
    {
        Schema::forEachDifference(m_before, m_after, [&](ObjectId id) {
            if (const ItemPtr tracking = m_metadata.tracking(id); tracking && m_before.table(id))
                compareTable(m_before.table(id), *tracking);
            else if (const NamedObjectPtr earlier = m_before.object(id))
                compareFunction(*earlier);
            else if (const NamedObjectPtr added = m_after.object(id))
                checkOverload(*added);
        });
        // A dropped table explains the loss of the keys that led to it.
        std::ranges::stable_partition(m_diff.harms, [&](const Harm &each) { return !!m_before.table(each.culprit); });
        return m_diff;
    }

private:
    void harm(Harm::Kind kind, const Entity &culprit, const QString &what, const QString &subject,
              const QList<ItemPtr> &users)
    {
        if (!users.isEmpty())
            m_diff.harms.append({kind, culprit.id, what, subject, users});
    }

    void markStale(const QList<ItemPtr> &items)
    {
        for (const ItemPtr &item : items)
            m_diff.stale.insert(item->id);
    }

    void succeed(ObjectId earlier, ObjectId later)
    {
        m_diff.successors.insert(earlier, later);
        markStale(m_metadata.dependentsOf(earlier));
    }

    void compareTable(const TablePtr &earlier, const Item &tracking)
    {
        const TablePtr later = m_byIdentity ? m_after.table(earlier->id) : m_after.table(earlier->space, earlier->name);
        const QString what = Tr::tr("table \"%1\"").arg(earlier->qualifiedName());
        if (!later) {
            m_diff.droppedTables += earlier;
            harm(Harm::Kind::Dropped, *earlier, what, earlier->name, m_metadata.dependentsOf(tracking.id));
            return;
        }
        m_diff.stale.insert(tracking.id);
        if (later->id != earlier->id) {
            succeed(earlier->id, later->id);
            markStale(m_metadata.ofTable(earlier->id) + m_metadata.dependentsOf(tracking.id));
        } else if (later->qualifiedName() != earlier->qualifiedName()) {
            markStale(m_metadata.dependentsOf(tracking.id));
            harm(Harm::Kind::Renamed, *earlier, what, earlier->name,
                 m_metadata.dependentsOf(tracking.id, Need::Reason::Rows));
        }
        for (const Column &column : earlier->columns)
            compareColumn(*earlier, *later, column, tracking);
        for (const Column &column : later->columns) {
            if (const ItemPtr field = m_metadata.field(earlier->id, column.name);
                field && !earlier->column(column.name))
                harm(Harm::Kind::Shadowed, column, columnText(*later, column), later->name, {field});
        }
        for (const Constraint &key : earlier->constraints)
            compareKey(*later, key);
    }

    static QString columnText(const Table &table, const Column &column)
    {
        return Tr::tr("column \"%1\"").arg(qualify(table.qualifiedName(), column.name));
    }

    void compareColumn(const Table &earlier, const Table &later, const Column &column, const Item &tracking)
    {
        const Column *now = m_byIdentity ? findPart(later.columns, column.id) : nullptr;
        // Replacing a view cannot drop a column.
        if (!now && (!m_byIdentity || later.isView()))
            now = later.column(column.name);
        if (!now) {
            if (later.isView() && later.hasUnknownColumns)
                return;
            QList<ItemPtr> users = m_metadata.dependentsOf(column.id);
            if (m_byIdentity)
                users += m_metadata.dependentsOf(tracking.id, Need::Reason::EveryColumn);
            harm(Harm::Kind::Dropped, column, columnText(earlier, column), earlier.name, users);
            return;
        }
        if (now->id != column.id || now->name != column.name)
            succeed(column.id, now->id);
        if (m_byIdentity && !later.isView() && now->type != column.type && bareType(now->type) != bareType(column.type))
            harm(Harm::Kind::Retyped, column, columnText(earlier, column), earlier.name,
                 m_metadata.dependentsOf(column.id, Need::Reason::Type));
    }

    void compareKey(const Table &later, const Constraint &key)
    {
        if (key.kind != Constraint::Kind::ForeignKey || findPart(later.constraints, key.id))
            return;
        const auto equal =
            std::ranges::find_if(later.constraints, [&](const Constraint &other) { return isEqualKey(key, other); });
        if (equal != later.constraints.end())
            succeed(key.id, equal->id);
        else
            harm(Harm::Kind::Dropped, key, Tr::tr("foreign key \"%1\"").arg(key.name), later.name,
                 m_metadata.dependentsOf(key.id));
    }

    static QString functionText(const NamedObject &function)
    {
        return Tr::tr("function \"%1\"").arg(function.qualifiedName());
    }

    void compareFunction(const NamedObject &earlier)
    {
        QList<ItemPtr> users = m_metadata.dependentsOf(earlier.id);
        if (earlier.kind != NamedObject::Kind::Function || users.isEmpty())
            return;
        NamedObjectPtr later = m_after.object(earlier.id);
        if (!later || later->qualifiedName() != earlier.qualifiedName()) {
            later = m_after.objects(earlier.kind, earlier.space, earlier.name).value(0);
            const ItemPtr tracked = m_metadata.find(Item::Kind::Function, 0, earlier.qualifiedName());
            if (tracked && !m_after.object(earlier.id) && (m_byIdentity || !later)) {
                m_diff.droppedFunctions += tracked;
                users.removeAll(tracked);
            }
            if (!later) {
                harm(Harm::Kind::Dropped, earlier, functionText(earlier), earlier.name, users);
                return;
            }
            succeed(earlier.id, later->id);
        }
        if (isVolatile(*later) && !isVolatile(earlier))
            harm(Harm::Kind::Volatile, *later, functionText(earlier), earlier.name, users);
    }

    void checkOverload(const NamedObject &added)
    {
        if (added.kind != NamedObject::Kind::Function)
            return;
        for (const NamedObjectPtr &other : m_after.objects(added.kind, added.space, added.name)) {
            if (other->id != added.id)
                harm(Harm::Kind::Overloaded, added, functionText(added), added.name,
                     m_metadata.dependentsOf(other->id));
        }
    }

    const Schema &m_before;
    const Schema &m_after;
    const Metadata &m_metadata;
    bool m_byIdentity;
    CatalogDiff m_diff;
};

} // namespace

CatalogDiff compareCatalogs(const Schema &before, const Schema &after, const Metadata &metadata, bool byIdentity)
{
    return CatalogComparer(before, after, metadata, byIdentity).compare();
}

} // namespace migrascope::hasura
