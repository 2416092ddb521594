#pragma once

#include "formats/sql/postgres/catalog/lookup.h"

namespace migrascope::sql::postgres {

/// Gives `child` a parent's column, or merges it with the one of that name that it has. Says whether it was new.
bool inheritColumn(const Execution &run, const Table &parent, const Column &column, Table &child);

/// Passes on the parent's checks, and to a partition also its indexes and foreign keys.
void inheritConstraints(const Execution &run, ObjectId parent, ObjectId child);

/// INHERIT and ATTACH PARTITION. `bound` is empty for the first.
void attachChild(const Execution &run, ObjectId parent, ObjectId child, const QString &bound);
void detachChild(const Execution &run, ObjectId parent, ObjectId child);

/// The table and all that inherit from it, each once, parents first.
QList<ObjectId> withDescendants(const Schema &schema, ObjectId table);
bool isInherited(const Schema &schema, const Table &table, const QString &column);

/// "for values from (1) to (9)" or "default".
QString boundText(const Execution &run, Ast bound);

} // namespace migrascope::sql::postgres
