#pragma once

#include "models/graph/relations/atlas.h"

namespace migrascope::graph {

/// The top left corners of seats, by their keys.
using FloorPlan = QHash<QString, QPointF>;

/// A place for every seat, none overlapping another. Those in `known` stay where they can, and where two collide the
/// one that is earlier in `precedence` does. Keys of `known` that have no seat are kept, in case an edit brings them
/// back. Nothing if cancelled.
std::optional<FloorPlan> planFloor(const Atlas &atlas, const FloorPlan &known = {}, const QStringList &precedence = {},
                                   const IsCancelled &isCancelled = {});

/// `plan` for a fresh load of its history: a table whose name was edited has the place that it had before.
FloorPlan carriedOver(FloorPlan plan, const Atlas &earlier, const Atlas &atlas);

} // namespace migrascope::graph
