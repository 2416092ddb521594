#include "formats/hasura/authoring/undo/survivors.h"

#include "formats/hasura/authoring/nodes.h"
#include "formats/hasura/metadata/catalog_diff.h"

#include <algorithm>

namespace migrascope::hasura {

Survivors::Survivors(const Scope &wanted, const Scope &now, const Schema &afterSql)
    : m_now(now), m_wantedWords(wanted), m_nowWords(now)
{
    for (const ItemPtr &item : now.metadata.all()) {
        const ItemPtr earlier = wanted.metadata.item(item->id);
        // Custom types are replaced all at once.
        if (item->kind != Item::Kind::CustomType && item != earlier && (!earlier || !canBecome(*item, *earlier)))
            doom({item});
    }
    const CatalogDiff diff = compareCatalogs(now.schema, afterSql, now.metadata, true);
    for (const TablePtr &table : diff.droppedTables)
        doom(now.metadata.ofTable(table->id));
    doom(diff.droppedFunctions);
    for (const Harm &harm : diff.harms)
        doom(harm.users);
}

bool Survivors::isSameDefinition(const Item &wanted, const Item &now)
{
    if (wanted.source.file == now.source.file && wanted.source.begin == now.source.begin)
        return true;
    const auto textOf = [](Node arguments) {
        setEntry(arguments, "comment", {});
        return arguments.toJson();
    };
    return itemNoun(wanted) == itemNoun(now) &&
           std::ranges::equal(wanted.needs, now.needs, {}, &Need::target, &Need::target) &&
           textOf(m_wantedWords.argumentsOf(wanted)) == textOf(m_nowWords.argumentsOf(now));
}

/// What has an action that changes it in place keeps what hangs on it: permissions, waiting events and results.
bool Survivors::canBecome(const Item &now, const Item &wanted)
{
    if (now.table != wanted.table)
        return false;
    switch (now.kind) {
    case Item::Kind::Tracking:
    case Item::Kind::Action:
    case Item::Kind::EventTrigger:
        return true;
    case Item::Kind::CronTrigger:
        return now.outlivesMetadata == wanted.outlivesMetadata;
    case Item::Kind::Relationship:
        return (now.name == wanted.name || !m_now.metadata.field(now.table, wanted.name)) &&
               isSameDefinition(wanted, now);
    default:
        return (now.comment == wanted.comment || !permissionVerb(now.kind).isEmpty()) && isSameDefinition(wanted, now);
    }
}

void Survivors::doom(const QList<ItemPtr> &items)
{
    for (const ItemPtr &item : items) {
        if (!m_doomed.insert(item->id).second)
            continue;
        doom(m_now.metadata.dependentsOf(item->id));
        if (item->kind == Item::Kind::Tracking)
            doom(m_now.metadata.ofTable(item->table));
    }
}

} // namespace migrascope::hasura
