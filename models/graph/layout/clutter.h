#pragma once

#include "models/graph/layout/grouping.h"

namespace migrascope::graph {

/// How hard a group would be to read in these areas, once its links are routed. It only serves to compare.
double clutterOf(const TileGroup &group, const std::vector<QRectF> &areas, double aspect);

} // namespace migrascope::graph
