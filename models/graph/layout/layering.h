#pragma once

#include "models/graph/layout/grouping.h"

namespace migrascope::graph {

/// For each member its layer, counted from the left, with no layer empty. Links are kept short. Unlike dot's own
/// ranking, it also keeps layers low: the thirty tables that refer to one do not make one tower. Each
/// attempt gives another answer.
std::vector<int> layersOf(const TileGroup &group, int attempt, const PlacingOptions &options);

} // namespace migrascope::graph
