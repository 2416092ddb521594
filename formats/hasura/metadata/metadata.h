#pragma once

#include "formats/hasura/metadata/item.h"

#include <QHash>
#include <QSet>

#include <functional>
#include <optional>
#include <set>

namespace migrascope::hasura {

/// The server's metadata at one point of a history. Lists of items are oldest first.
class Metadata {
public:
    /// Undoes at its end all that was changed during its life, at the cost of those changes alone.
    class Trial {
    public:
        explicit Trial(Metadata &metadata);
        ~Trial();
        Q_DISABLE_COPY_MOVE(Trial)

    private:
        Metadata &m_metadata;
        qsizetype m_revision;
    };

    /// Counts the changes to items.
    qsizetype revision() const { return m_journal.size(); }
    /// The items as they were at an earlier revision.
    Metadata asOf(qsizetype revision) const;

    bool isEmpty() const { return m_items.isEmpty(); }
    ItemPtr item(ObjectId id) const { return m_items.value(id); }
    ItemPtr find(Item::Kind kind, ObjectId table, const QString &name) const;
    ItemPtr tracking(ObjectId table) const { return find(Item::Kind::Tracking, table, {}); }
    /// The relationship, computed field or remote relationship with this name.
    ItemPtr field(ObjectId table, const QString &name) const;
    /// Another item than `except` that has this GraphQL name.
    ItemPtr claimant(const QString &claim, ObjectId except) const;

    QList<ItemPtr> all() const;
    QList<ItemPtr> ofKind(Item::Kind kind) const;
    QList<ItemPtr> ofTable(ObjectId table) const;
    QList<ItemPtr> dependentsOf(ObjectId target) const;
    QList<ItemPtr> dependentsOf(ObjectId target, Need::Reason reason) const;

    /// Adds the item, or replaces the one with its id.
    void put(const ItemPtr &item);
    void remove(ObjectId id);

    /// A problem with the table or item of this name was reported, and what it has since is not known.
    bool isUnsure(const QString &name) const { return m_unsure.contains(name); }
    void markUnsure(const QString &name);
    /// SQL wrote to the server's own tables, so the metadata may be other than what is known here.
    bool isRewritten() const { return m_isRewritten; }
    void markRewritten();

private:
    using Ids = std::set<ObjectId>;

    void index(const Item &item, bool present);
    void onUndo(std::function<void()> undo);
    QList<ItemPtr> itemsOf(const Ids &ids) const;

    QHash<ObjectId, ItemPtr> m_items;
    QHash<ItemKey, ObjectId> m_byKey;
    QHash<int, Ids> m_byKind;
    QHash<ObjectId, Ids> m_byTable;
    QHash<ObjectId, Ids> m_byNeed;
    QHash<QString, Ids> m_byClaim;
    /// Each item as it was put, and a null one for each removal.
    QList<std::pair<ObjectId, ItemPtr>> m_journal;
    QSet<QString> m_unsure;
    bool m_isRewritten = false;
    std::optional<std::vector<std::function<void()>>> m_undo;
};

} // namespace migrascope::hasura
