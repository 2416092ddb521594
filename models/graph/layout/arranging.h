#pragma once

#include "models/graph/layout/grouping.h"

namespace migrascope::graph {

/// The areas of a group's members, in layers: the least cluttered of some attempts, which is then improved by moving
/// single members. Their bounds start at the origin.
std::vector<QRectF> arrange(const TileGroup &group, int attempts, const PlacingOptions &options);

} // namespace migrascope::graph
