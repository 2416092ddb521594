#include "formats/hasura/metadata/metadata.h"

#include <algorithm>
#include <utility>

namespace migrascope::hasura {

Metadata::Trial::Trial(Metadata &metadata) : m_metadata(metadata), m_revision(metadata.revision())
{
    m_metadata.m_undo.emplace();
}

Metadata::Trial::~Trial()
{
    auto steps = std::move(*m_metadata.m_undo);
    m_metadata.m_undo.reset();
    for (; !steps.empty(); steps.pop_back())
        steps.back()();
    m_metadata.m_journal.resize(m_revision);
}

Metadata Metadata::asOf(qsizetype revision) const
{
    QHash<ObjectId, ItemPtr> items;
    for (qsizetype i = 0; i < revision; ++i)
        items.insert(m_journal.at(i).first, m_journal.at(i).second);
    Metadata earlier;
    for (const ItemPtr &each : std::as_const(items)) {
        if (each)
            earlier.put(each);
    }
    return earlier;
}

ItemPtr Metadata::find(Item::Kind kind, ObjectId table, const QString &name) const
{
    return item(m_byKey.value({kind, table, name}));
}

ItemPtr Metadata::field(ObjectId table, const QString &name) const
{
    for (const auto kind : {Item::Kind::Relationship, Item::Kind::ComputedField, Item::Kind::RemoteRelationship}) {
        if (ItemPtr found = find(kind, table, name))
            return found;
    }
    return nullptr;
}

ItemPtr Metadata::claimant(const QString &claim, ObjectId except) const
{
    for (const ObjectId id : m_byClaim.value(claim)) {
        if (id != except)
            return item(id);
    }
    return nullptr;
}

QList<ItemPtr> Metadata::all() const
{
    return itemsOf({m_items.keyBegin(), m_items.keyEnd()});
}

QList<ItemPtr> Metadata::ofKind(Item::Kind kind) const
{
    return itemsOf(m_byKind.value(static_cast<int>(kind)));
}

QList<ItemPtr> Metadata::ofTable(ObjectId table) const
{
    return itemsOf(m_byTable.value(table));
}

QList<ItemPtr> Metadata::dependentsOf(ObjectId target) const
{
    return itemsOf(m_byNeed.value(target));
}

QList<ItemPtr> Metadata::dependentsOf(ObjectId target, Need::Reason reason) const
{
    QList<ItemPtr> dependents = dependentsOf(target);
    const auto matches = [&](const Need &need) { return need.target == target && need.reason == reason; };
    dependents.removeIf([&](const ItemPtr &each) { return std::ranges::none_of(each->needs, matches); });
    return dependents;
}

void Metadata::put(const ItemPtr &item)
{
    remove(item->id);
    m_items.insert(item->id, item);
    m_journal.append({item->id, item});
    index(*item, true);
    onUndo([this, id = item->id] { remove(id); });
}

void Metadata::remove(ObjectId id)
{
    const ItemPtr removed = m_items.take(id);
    if (!removed)
        return;
    m_journal.append({id, nullptr});
    index(*removed, false);
    onUndo([this, removed] { put(removed); });
}

void Metadata::markUnsure(const QString &name)
{
    if (isUnsure(name))
        return;
    m_unsure.insert(name);
    onUndo([this, name] { m_unsure.remove(name); });
}

void Metadata::markRewritten()
{
    onUndo([this, was = std::exchange(m_isRewritten, true)] { m_isRewritten = was; });
}

void Metadata::index(const Item &item, bool present)
{
    const auto update = [&](Ids &ids) {
        if (present)
            ids.insert(item.id);
        else
            ids.erase(item.id);
    };
    if (present)
        m_byKey.insert(ItemKey::of(item), item.id);
    else if (m_byKey.value(ItemKey::of(item)) == item.id)
        m_byKey.remove(ItemKey::of(item));
    update(m_byKind[static_cast<int>(item.kind)]);
    update(m_byTable[item.table]);
    for (const Need &need : item.needs)
        update(m_byNeed[need.target]);
    for (const QString &claim : item.claims)
        update(m_byClaim[claim]);
}

void Metadata::onUndo(std::function<void()> undo)
{
    if (m_undo)
        m_undo->push_back(std::move(undo));
}

QList<ItemPtr> Metadata::itemsOf(const Ids &ids) const
{
    QList<ItemPtr> items;
    for (const ObjectId id : ids)
        items += item(id);
    return items;
}

} // namespace migrascope::hasura
