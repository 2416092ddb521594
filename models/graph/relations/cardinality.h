#pragma once

#include "models/graph/relations/relation_graph.h"

namespace migrascope::graph {

/// A key or a full unique index lets no two rows agree in all these columns.
bool areUnique(const Table &table, const QList<Reference> &columns);

/// How many rows of `table` can refer to one row through `key`.
Multiplicity referringRows(const Table &table, const Constraint &key);
/// How many rows of `target`, which may be null, one row of `table` refers to through `key`.
Multiplicity referencedRows(const Table &table, const Constraint &key, const Table *target);

/// The object or array that a nested field, such as `steps[].item`, lies directly in. Null for any other column.
const Column *containerOf(const Table &table, const Column &column);

} // namespace migrascope::graph
