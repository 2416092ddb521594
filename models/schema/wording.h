#pragma once

#include "models/schema/change.h"

namespace migrascope {

/// A translated lower-case noun: "materialized view", "foreign key".
QString nounOf(const Table &table);
QString nounOf(const Column &column);
QString nounOf(const Constraint &constraint);
QString nounOf(const Index &index);
QString nounOf(const NamedObject &object);

/// All but the name: `numeric(12,2) not null default 0`, `(user_id) → users (id) on delete cascade`.
/// A view's query or an object's definition may run over several lines. A table's parts are left out.
QString detailsOf(const Table &table);
QString detailsOf(const Column &column);
QString detailsOf(const Constraint &constraint);
QString detailsOf(const Index &index);
QString detailsOf(const NamedObject &object);

/// Any change in one shape, for those who only show it.
struct ChangeDescription {
    Verb verb = Verb::Add;
    ObjectId id = 0;
    /// Null for an object that belongs to no table.
    TablePtr table{};
    /// The change is to `table` itself, not to a part of it.
    bool isWholeTable = false;
    QString noun{};
    /// The later name; an unnamed key has its columns in brackets.
    QString name{};
    /// The two names for a rename, else the two detailsOf().
    QString before{};
    QString after{};
    /// "Add column orders.note".
    QString summary{};
    /// Where the part was last defined, which for a drop or rename is not where the change is written.
    Span source{};
};

ChangeDescription describe(const Change &change);

/// One line for all the changes of a step: the main one, and how many come with it.
QString summarize(const Changes &changes);

} // namespace migrascope
