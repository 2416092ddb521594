#pragma once

#include "models/schema/ddl/postgres/tasks.h"

/// First things are dropped under their old names, then renamed, then made and altered under their new names.
namespace migrascope::ddl::postgres {

/// The statements that take away what the task is about, or loosen it from what goes.
Statements dropping(const Plan &plan, const Task &task);

/// Makes and renames schemas, and gives all that stays its new name. `lingering` is what goes only at the end; where
/// that holds a name which is needed, it is given another. Returns `plan.from` with the names that it then has.
Schema renameAll(const Plan &plan, const QList<ObjectId> &lingering, Statements &statements);

Statements making(const Plan &plan, const Task &task);
/// A column of a table that stays.
Statements makingColumn(const Plan &plan, const Table &table, const Column &column);
/// Takes a column's default and NOT NULL from those of `start` to its own.
Statements adjustingColumn(const Table &table, const Column &start, const Column &column);

/// What is left when everything exists: loose foreign keys aside, the owners of sequences, settings and comments.
Statements finishing(const Plan &plan, ObjectId id);

Statement addingConstraint(const Schema &schema, const Key &key);

} // namespace migrascope::ddl::postgres
