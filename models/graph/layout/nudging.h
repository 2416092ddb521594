#pragma once

#include "models/graph/layout/runs.h"

namespace migrascope::graph {

/// Slides the segments along `axis` sideways: apart, into the middle of their gaps, and into the order in which the
/// fewest cross.
void nudge(std::vector<DraftRoute> &routes, Qt::Orientation axis, const BoxIndex &obstacles);

} // namespace migrascope::graph
