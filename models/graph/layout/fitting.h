#pragma once

#include "models/graph/layout/placing.h"

namespace migrascope::graph {

/// Puts the pinned tiles in their places and fits the others around them: at or near their `wishes`, or, for those
/// whose wish is null or missing, beside their neighbours. No areas if cancelled.
QList<QRectF> fitAroundPins(const QList<Tile> &tiles, const QList<Link> &links, const QList<QRectF> &wishes,
                            const PlacingOptions &options);

} // namespace migrascope::graph
