#pragma once

#include "models/schema/ddl/ddl.h"
#include "models/schema/ddl/sql_text.h"

namespace migrascope::ddl {

/// Two schemas, and what lies between them.
struct Transition {
    Transition(Dialect engine, Schema start, Schema goal);

    Dialect dialect;
    Schema from;
    Schema to;
    /// `from`, once its tables and columns have the names that they have in `to`. What still differs is no rename.
    Schema renamed;
    /// The tables and objects that may differ, oldest first. No attachment is among them.
    QList<ObjectId> changed;

    /// The changed tables, not views, that are in the first schema and not in the second.
    QList<TablePtr> tablesOnlyIn(const Schema &one, const Schema &other) const;
    /// The changed tables, not views, that are in both.
    QList<ObjectId> keptTables() const;
};

/// The table, object, column, constraint or index; null if there is none. The schema owns it.
const Entity *entityAt(const Schema &schema, const Key &key);
/// `audit.log`, `orders.note`, or `orders.touch` for a trigger.
QString subjectOf(const Schema &schema, const Key &key);

bool isForeignKey(const Constraint &constraint);
/// An expression or a generated column names the columns that it reads.
Table withColumnsRenamed(Dialect dialect, Table table, const NewNames &names);

} // namespace migrascope::ddl
