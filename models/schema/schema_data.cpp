#include "models/schema/schema_data.h"

#include <QVarLengthArray>

namespace migrascope {
namespace {

using Slots = QVarLengthArray<quint32, 32>;

/// The name buckets and the lists of dependents in which one table or object stands.
struct Listings {
    Slots names;
    Slots dependents;

    void addUses(const Entity &entity)
    {
        for (const Dependency &dependency : entity.uses)
            dependents << dependency.object;
    }
};

void makeSet(Slots &values)
{
    std::ranges::sort(values);
    values.erase(std::ranges::unique(values).begin(), values.end());
}

template <typename Lists>
void moveListings(Lists &lists, ObjectId id, Slots before, Slots after)
{
    makeSet(before);
    makeSet(after);
    for (const quint32 slot : before) {
        if (!std::ranges::binary_search(after, slot))
            lists.edit(slot).removeOne(id);
    }
    for (const quint32 slot : after) {
        if (!std::ranges::binary_search(before, slot)) {
            QList<ObjectId> &list = lists.edit(slot);
            list.insert(std::ranges::lower_bound(std::as_const(list), id) - list.cbegin(), id);
        }
    }
}

template <typename Data, typename Pointer, typename ListingsOf>
ObjectId relist(Data &data, const Pointer &before, const Pointer &after, ListingsOf listingsOf)
{
    const ObjectId id = before ? before->id : after->id;
    const auto listed = [&](const Pointer &entity) {
        Listings listings = entity ? listingsOf(*entity) : Listings();
        listings.dependents.removeIf([&](ObjectId used) { return used == 0 || used == id; });
        return listings;
    };
    const Listings from = listed(before);
    const Listings to = listed(after);
    moveListings(data.names, id, from.names, to.names);
    moveListings(data.dependents, id, from.dependents, to.dependents);
    return id;
}

} // namespace

void Schema::Data::replace(const TablePtr &before, const TablePtr &after)
{
    const ObjectId id = relist(*this, before, after, [](const Table &table) {
        Listings listings;
        listings.names << bucketOf(NameKind::Table, table.qualifiedName());
        listings.addUses(table);
        listings.dependents.append(table.parents.constData(), table.parents.size());
        for (const Column &column : table.columns)
            listings.addUses(column);
        for (const Index &index : table.indexes) {
            listings.names << bucketOf(NameKind::Index, index.name);
            listings.addUses(index);
        }
        for (const Constraint &constraint : table.constraints) {
            if (!constraint.name.isEmpty())
                listings.names << bucketOf(NameKind::Constraint, constraint.name);
            if (constraint.kind == Constraint::Kind::ForeignKey && constraint.referencedTable.id == 0)
                listings.names << bucketOf(NameKind::AwaitedTable, constraint.referencedTable.name);
            listings.dependents << constraint.referencedTable.id;
            listings.addUses(constraint);
        }
        return listings;
    });
    tables.edit(id) = after;
}

void Schema::Data::replace(const NamedObjectPtr &before, const NamedObjectPtr &after)
{
    const ObjectId id = relist(*this, before, after, [](const NamedObject &object) {
        Listings listings;
        listings.names << bucketOf(NameKind::Object, object.name);
        listings.dependents << object.owner;
        listings.addUses(object);
        return listings;
    });
    objects.edit(id) = after;
}

} // namespace migrascope
