#pragma once

#include "models/graph/dependencies/migration_graph.h"
#include "models/items/captions.h"
#include "models/items/row.h"

namespace migrascope {

/// What the selected migrations need, what needs them and their declared neighbours; then all that is irregular in
/// the history. A migration's row leads to that migration and has no span. Its reasons lead to their steps.
Rows dependencyRows(const graph::MigrationGraph &graph, const Selection &selection);

/// "Needs 2 migrations · needed by 5", or the size of the graph for a whole history.
QString dependencySummary(const graph::MigrationGraph &graph, const Selection &selection);

/// A cycle or a missing parent, or else that needs may be missing. A branch is no fault in every format.
std::optional<Notice> dependencyNotice(const graph::MigrationGraph &graph);

} // namespace migrascope
