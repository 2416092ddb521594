#pragma once

#include "models/schema/entity.h"

#include <memory>
#include <optional>

namespace migrascope::hasura {

/// Something without which an item is inconsistent: another item, a column, a foreign key or a function.
struct Need {
    enum class Reason {
        Existence,
        /// The item holds a value of this column's type.
        Type,
        /// The item uses all columns of the table that this tracks.
        EveryColumn,
        /// The item is a function that returns rows of the table that this tracks.
        Rows,
    };

    ObjectId target = 0;
    Reason reason = Reason::Existence;
};

/// A piece of an item's definition. One that names a table, column or item follows its renames.
struct Phrase {
    QString text{};
    ObjectId object = 0;
    ObjectId column = 0;
    /// Where that name begins in the item's source, or -1.
    int writtenAt = -1;
};

/// How a tracked table appears in GraphQL.
struct TableOptions {
    bool isEnum = false;
    QString customName{};
    /// By operation: `select`, `insert_one` and so on.
    QMap<QString, QString> rootFields{};
    QMap<ObjectId, QString> columnNames{};
};

/// One piece of the server's metadata.
struct Item {
    enum class Kind {
        Tracking,
        Relationship,
        ComputedField,
        RemoteRelationship,
        SelectPermission,
        InsertPermission,
        UpdatePermission,
        DeletePermission,
        EventTrigger,
        Function,
        RemoteSchema,
        CustomType,
        Action,
        ActionPermission,
        CronTrigger,
    };

    Kind kind = Kind::Tracking;
    /// The table that it belongs to, or 0.
    ObjectId table = 0;
    /// A permission has its role's name.
    QString name{};
    /// Also the id of the attachment that shows it in the schema.
    ObjectId id = 0;
    /// Set where the kind's own noun does not say it best.
    QString noun{};
    QString comment{};
    /// The arguments that made it.
    Span source{};
    QList<Phrase> definition{};
    QList<Need> needs{};
    /// The GraphQL names that it takes, such as `query tickets`.
    QStringList claims{};
    /// The table that a relationship or computed field leads to; 0 if there is none, or it is not known.
    ObjectId target = 0;
    /// Of a tracking.
    TableOptions options{};
    /// A cron trigger that is not included in the metadata outlives its replacement.
    bool outlivesMetadata = false;
};

using ItemPtr = std::shared_ptr<const Item>;

/// What tells an item from all others.
struct ItemKey {
    Item::Kind kind = Item::Kind::Tracking;
    ObjectId table = 0;
    QString name{};

    static ItemKey of(const Item &item);
    bool operator==(const ItemKey &) const = default;
};

size_t qHash(const ItemKey &key, size_t seed = 0);

/// `select`, `insert`, `update` or `delete` for a table's permission, and else nothing.
QString permissionVerb(Item::Kind kind);
std::optional<Item::Kind> permissionKindOf(const QString &verb);

/// Translated and in lower case: "select permission".
QString itemNoun(Item::Kind kind);
QString itemNoun(const Item &item);

} // namespace migrascope::hasura
