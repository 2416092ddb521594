#pragma once

#include "models/schema/change.h"

namespace migrascope::graph {

class Atlas;

/// What happened to something between two points. What was both renamed and altered is Changed.
enum class ChangeMark { None, Added, Changed, Renamed, Removed };

/// How many rows at one end of a key go with one row at the other.
enum class Multiplicity { One, ZeroOrOne, OneOrMany, ZeroOrMany };

struct KeyRoles {
    bool isPrimary = false;
    bool isForeign = false;
    /// On its own, and not as the primary key.
    bool isUnique = false;

    bool operator==(const KeyRoles &) const = default;
    /// "PK", "FK" and "UK", as far as they apply.
    QStringList abbreviations() const;
};

struct CardField {
    /// Both point into the tables of the card. A removed column is as it last was.
    const Column *column = nullptr;
    /// Null unless it is changed or renamed.
    const Column *earlier = nullptr;
    KeyRoles roles{};
    KeyRoles earlierRoles{};
    ChangeMark mark = ChangeMark::None;
    /// The object or array that it is nested in, or null.
    const Column *container = nullptr;
};

struct TableCard {
    /// That of its seat in the atlas.
    QString key{};
    QString name{};
    /// Null for a table that keys name but the schema does not have. A removed table is as it last was.
    TablePtr table{};
    /// The table at the first point, or the one in whose place it was made. Null if it is added or removed.
    TablePtr earlier{};
    ChangeMark mark = ChangeMark::None;
    QList<CardField> fields{};
    Changes changes{};

    bool isAbsent() const { return !table || mark == ChangeMark::Removed; }
    bool isRebuilt() const { return earlier && earlier->id != table->id; }
};

struct RelationEnd {
    /// Indexes into RelationGraph::cards and TableCard::fields. Without fields, the end is the table as a whole.
    int card = 0;
    QList<int> fields{};
    Multiplicity rows = Multiplicity::One;
};

/// A foreign key, from the table that has it.
struct Relation {
    /// Points into the tables of the card that it starts from.
    const Constraint *key = nullptr;
    /// Null unless it is changed or renamed.
    const Constraint *earlier = nullptr;
    RelationEnd from{};
    RelationEnd to{};
    ChangeMark mark = ChangeMark::None;
};

/// Tables and their foreign keys. A view or structure is in it only while it takes part in a key.
struct RelationGraph {
    /// Sorted by name.
    QList<TableCard> cards{};
    QList<Relation> relations{};

    /// -1 if there is none.
    int indexOf(const QString &key) const;
    /// The card with this key, and those at most `depth` keys away from it in either direction.
    RelationGraph around(const QString &key, int depth) const;
};

/// The graph of `after`, with what happened since `before` marked, and what has gone kept as removed.
/// Both are schemas of the history of the atlas.
RelationGraph relationsBetween(const Schema &before, const Schema &after, const Atlas &atlas);

} // namespace migrascope::graph
