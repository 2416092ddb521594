#pragma once

#include "formats/hasura/metadata/metadata.h"
#include "models/schema/schema.h"

namespace migrascope::hasura {

/// One thing that SQL did to something that metadata needs.
struct Harm {
    enum class Kind {
        /// With `cascade`, the users go too.
        Dropped,
        Retyped,
        /// A table that a tracked function returns.
        Renamed,
        /// A column took the name of a field.
        Shadowed,
        Overloaded,
        Volatile,
    };

    Kind kind = Kind::Dropped;
    ObjectId culprit = 0;
    /// `column "tickets.title"`.
    QString what{};
    /// The unqualified name of its table or function.
    QString subject{};
    QList<ItemPtr> users{};
};

/// What SQL changed of the tracked tables and of the functions that metadata uses.
struct CatalogDiff {
    QList<Harm> harms{};
    /// In their earlier state.
    QList<TablePtr> droppedTables{};
    /// Tracked functions that are gone.
    QList<ItemPtr> droppedFunctions{};
    /// Tables, columns, keys and functions that took the place of others.
    QHash<ObjectId, ObjectId> successors{};
    /// The items that name something that was renamed or succeeded.
    std::set<ObjectId> stale{};
};

/// Matches by identity as the server's check does, or else by name as the stored metadata does.
CatalogDiff compareCatalogs(const Schema &before, const Schema &after, const Metadata &metadata, bool byIdentity);

} // namespace migrascope::hasura
