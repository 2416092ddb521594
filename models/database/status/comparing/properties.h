#pragma once

#include "models/schema/dialect.h"
#include "models/schema/schema.h"

namespace migrascope::database {

/// Each gives `part`, which replay made, the catalog's value of every property that both know and that differs.
/// Expressions are left to the caller.
void settleProperties(Table &part, const Table &live, Dialect dialect);
void settleProperties(Column &part, const Column &live, Dialect dialect);
void settleProperties(Constraint &part, const Constraint &live, Dialect dialect);
/// `table` holds `part`.
void settleProperties(Index &part, const Index &live, const Table &table, Dialect dialect);
void settleProperties(NamedObject &part, const NamedObject &live, Dialect dialect);

/// Takes the value, or its absence.
void takeProperty(Entity &part, const Entity &live, const QString &key);

} // namespace migrascope::database
