#pragma once

#include "models/graph/relations/relation_graph.h"

namespace migrascope::graph {

/// The columns of `table`, all with the one mark.
QList<CardField> fieldsOf(const Table &table, ChangeMark mark);

/// The columns of `table` held against those of `earlier`, with the removed ones where they stood.
/// They are paired by identity, or by name where `table` was made in the place of `earlier`.
QList<CardField> fieldsBetween(const Table &earlier, const Table &table);

} // namespace migrascope::graph
