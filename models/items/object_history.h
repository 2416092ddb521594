#pragma once

#include "models/items/row.h"

namespace migrascope {

/// A table, column, key, index or other object at the end of a selection, or as it last or first was.
struct ObjectState {
    enum class Presence { Unknown, NotYet, Present, Gone };

    Presence presence = Presence::Unknown;
    /// "orders.total".
    QString name{};
    QString noun{};
    QString details{};
};

ObjectState objectAt(const Selection &selection, ObjectId id);

/// In order. A table is touched by a change to anything in it. A column is also touched by the keys and indexes over
/// it, and by the renaming of its table.
QList<int> migrationsTouching(const Outline &outline, ObjectId id);

QStringList objectHistoryHeaders();

/// A heading for each of those migrations, oldest first, over what its steps did and the comments written above them.
/// Where the object took the place and name of another within one migration, the history of that one comes first.
Rows objectHistoryRows(const Selection &selection, ObjectId id);

} // namespace migrascope
