#include "formats/hasura/authoring/undo/metadata_undo.h"

#include "formats/hasura/authoring/nodes.h"
#include "formats/hasura/authoring/spot.h"
#include "formats/hasura/authoring/undo/survivors.h"
#include "models/source/tr.h"

#include <algorithm>
#include <array>
#include <ranges>

namespace migrascope::hasura {
namespace {

/// Each needs only those before it.
constexpr std::array creationOrder{
    Item::Kind::RemoteSchema,     Item::Kind::Tracking,           Item::Kind::Relationship,
    Item::Kind::ComputedField,    Item::Kind::RemoteRelationship, Item::Kind::Function,
    Item::Kind::SelectPermission, Item::Kind::InsertPermission,   Item::Kind::UpdatePermission,
    Item::Kind::DeletePermission, Item::Kind::EventTrigger,       Item::Kind::CustomType,
    Item::Kind::Action,           Item::Kind::ActionPermission,   Item::Kind::CronTrigger,
};

/// Takes from the arguments of `set_custom_types` the relationships that `goes` holds for. Says whether there were any.
bool removeTypeRelationships(Node &types, const std::function<bool(const Node &)> &goes)
{
    bool hasRemoved = false;
    for (Node &group : types.children) {
        for (Node &type : group.children) {
            for (Node &entry : type.children)
                hasRemoved = (entry.key == u"relationships" && std::erase_if(entry.children, goes) > 0) || hasRemoved;
        }
    }
    return hasRemoved;
}

class MetadataUndoer {
public:
    MetadataUndoer(const Scope &wanted, const Scope &now, const Schema &afterSql)
        : m_wanted(wanted), m_now(now), m_afterSql(afterSql), m_survivors(wanted, now, afterSql)
    {
    }

    MetadataUndo plan()
    {
        for (const Item::Kind kind : creationOrder | std::views::reverse) {
            if (kind == Item::Kind::CustomType)
                releaseTablesFromTypes();
            else
                removeAll(kind);
        }
        forEachKept(Item::Kind::Relationship, &MetadataUndoer::restoreRelationshipName);
        forEachKept(Item::Kind::Tracking, &MetadataUndoer::restoreTableOptions);
        for (const Item::Kind kind : creationOrder) {
            if (kind == Item::Kind::CustomType)
                restoreTypesAndActions();
            else
                restoreAll(kind);
        }
        for (Node &action : m_now.collections.actionsToReach(m_wanted.collections))
            m_undo.afterSql.push_back({std::move(action)});
        return m_undo;
    }

private:
    void afterSql(const QString &type, Node arguments, int version = 1)
    {
        m_undo.afterSql.push_back({actionNode(type, std::move(arguments), version)});
    }

    void forEachKept(Item::Kind kind, void (MetadataUndoer::*restore)(const Item &, const Item &))
    {
        for (const ItemPtr &wanted : m_wanted.metadata.ofKind(kind)) {
            if (const ItemPtr now = m_survivors.kept(wanted->id))
                (this->*restore)(*wanted, *now);
        }
    }

    void removeAll(Item::Kind kind)
    {
        const QList<ItemPtr> items = m_now.metadata.ofKind(kind);
        for (const ItemPtr &item : items | std::views::reverse) {
            if (!m_survivors.kept(item->id))
                m_undo.beforeSql.push_back({m_survivors.now().removalOf(*item)});
        }
    }

    /// A custom type's relationship keeps its table from being untracked.
    void releaseTablesFromTypes()
    {
        Node types = m_survivors.now().customTypes(m_now.metadata.ofKind(Item::Kind::CustomType));
        m_hasReleasedTables = removeTypeRelationships(types, [&](const Node &relationship) {
            const TablePtr table = tableNamedBy(relationship["remote_table"], m_now.schema);
            const ItemPtr tracking = table ? m_now.metadata.tracking(table->id) : nullptr;
            return tracking && !m_survivors.kept(tracking->id);
        });
        if (m_hasReleasedTables)
            m_undo.beforeSql.push_back({actionNode("set_custom_types", types)});
    }

    void restoreRelationshipName(const Item &wanted, const Item &now)
    {
        if (wanted.name != now.name) {
            afterSql("rename_relationship", mapOfPresent({{"table", m_survivors.wanted().tableOf(wanted)},
                                                          {"name", textNode(now.name)},
                                                          {"new_name", textNode(wanted.name)}}));
        }
    }

    void restoreTableOptions(const Item &wantedTracking, const Item &nowTracking)
    {
        const TableOptions &wanted = wantedTracking.options;
        const TableOptions &now = nowTracking.options;
        const Node table = m_survivors.wanted().tableOf(wantedTracking);
        // While it is an enum, the SQL could not give the table its other shape.
        if (now.isEnum && !wanted.isEnum) {
            const Node arguments =
                mapOfPresent({{"table", m_survivors.now().tableOf(nowTracking)}, {"is_enum", flagNode(false)}});
            m_undo.beforeSql.push_back({actionNode("set_table_is_enum", arguments)});
        } else if (wanted.isEnum && !now.isEnum) {
            afterSql("set_table_is_enum", mapOfPresent({{"table", table}, {"is_enum", flagNode(true)}}));
        }

        const TablePtr undone = m_afterSql.table(nowTracking.table);
        const bool keepsColumns = std::ranges::all_of(
            now.columnNames.keys(), [&](ObjectId id) { return undone && findPart(undone->columns, id); });
        if (keepsColumns && wanted.customName == now.customName && wanted.rootFields == now.rootFields &&
            wanted.columnNames == now.columnNames)
            return;
        Node names = m_survivors.wanted().configurationOf(wantedTracking);
        if (!wanted.customName.isEmpty() || !now.customName.isEmpty()) {
            afterSql("set_table_customization", mapOfPresent({{"table", table}, {"configuration", names}}));
            return;
        }
        names.children.insert(names.children.begin(), mapOfPresent({{"table", table}}).children.front());
        afterSql("set_table_custom_fields", names, 2);
    }

    void restoreComment(const Item &wanted, const Item &now)
    {
        const QString verb = permissionVerb(wanted.kind);
        if (wanted.comment == now.comment || (verb.isEmpty() && wanted.kind != Item::Kind::Relationship))
            return;
        afterSql(verb.isEmpty() ? "set_relationship_comment" : "set_permission_comment",
                 mapOfPresent({{"table", m_survivors.wanted().tableOf(wanted)},
                               {verb.isEmpty() ? "relationship" : "role", textNode(wanted.name)},
                               {"permission", verb.isEmpty() ? Node() : textNode(verb)},
                               {"comment", wanted.comment.isEmpty() ? Node{.kind = Node::Kind::Null}
                                                                    : textNode(wanted.comment)}}));
    }

    bool hasChanged(const Item &wanted, const Item &now)
    {
        return wanted.comment != now.comment || !m_survivors.isSameDefinition(wanted, now);
    }

    void restoreTrigger(const Item &wanted, const Item &now)
    {
        if (!hasChanged(wanted, now))
            return;
        const Node creation = m_survivors.wanted().creationOf(wanted);
        Node arguments = creation["args"];
        setEntry(arguments, "replace", flagNode(true));
        afterSql(creation["type"].text, arguments);
    }

    QString remarkOnCreation(const Item &item) const
    {
        if (item.kind == Item::Kind::Tracking && item.options.isEnum && !m_afterSql.table(item.table))
            return Tr::tr("Insert the rows of \"%1\" before this: Hasura refuses an enum table that has none.")
                .arg(item.name);
        if (item.kind == Item::Kind::EventTrigger || item.kind == Item::Kind::CronTrigger)
            return Tr::tr("Events of \"%1\" that were waiting when it was deleted do not come back.").arg(item.name);
        if (item.kind == Item::Kind::Action && !m_now.metadata.item(item.id))
            return Tr::tr("Stored results of the action \"%1\" do not come back.").arg(item.name);
        return {};
    }

    void restoreAll(Item::Kind kind)
    {
        const bool isTrigger = kind == Item::Kind::EventTrigger || kind == Item::Kind::CronTrigger;
        forEachKept(kind, isTrigger ? &MetadataUndoer::restoreTrigger : &MetadataUndoer::restoreComment);
        for (const ItemPtr &item : m_wanted.metadata.ofKind(kind)) {
            if (!m_survivors.kept(item->id))
                m_undo.afterSql.push_back({m_survivors.wanted().creationOf(*item), remarkOnCreation(*item)});
        }
    }

    /// The wanted types, and those that only the present definitions of actions may need. Missing if there are none
    /// such.
    Node typesOfBothStates(const Node &wantedTypes)
    {
        QList<ItemPtr> surplus = m_now.metadata.ofKind(Item::Kind::CustomType);
        surplus.removeIf(
            [&](const ItemPtr &type) { return m_wanted.metadata.find(type->kind, 0, type->name) != nullptr; });
        if (surplus.isEmpty())
            return {};
        Node both = m_survivors.now().customTypes(surplus);
        removeTypeRelationships(both, [](const Node &) { return true; });
        for (Node group : wantedTypes.children) {
            std::ranges::copy(both[group.key].children, std::back_inserter(group.children));
            setEntry(both, group.key, group);
        }
        return both;
    }

    /// No action may lack one of its types in between.
    void restoreTypesAndActions()
    {
        const Node types = m_survivors.wanted().customTypes(m_wanted.metadata.ofKind(Item::Kind::CustomType));
        const Node present = m_survivors.now().customTypes(m_now.metadata.ofKind(Item::Kind::CustomType));
        QList<ItemPtr> changed = m_wanted.metadata.ofKind(Item::Kind::Action);
        changed.removeIf([&](const ItemPtr &action) {
            const ItemPtr now = m_survivors.kept(action->id);
            return !now || !hasChanged(*action, *now);
        });
        const Node both = changed.isEmpty() ? Node() : typesOfBothStates(types);
        if (both.exists() || m_hasReleasedTables || types.toJson() != present.toJson())
            afterSql("set_custom_types", both.exists() ? both : types);
        for (const ItemPtr &action : std::as_const(changed))
            afterSql("update_action", m_survivors.wanted().argumentsOf(*action));
        if (both.exists())
            afterSql("set_custom_types", types);
    }

    const Scope &m_wanted;
    const Scope &m_now;
    const Schema &m_afterSql;
    Survivors m_survivors;
    bool m_hasReleasedTables = false;
    MetadataUndo m_undo;
};

} // namespace

MetadataUndo undoMetadata(const Scope &wanted, const Scope &now, const Schema &afterSql)
{
    return MetadataUndoer(wanted, now, afterSql).plan();
}

} // namespace migrascope::hasura
