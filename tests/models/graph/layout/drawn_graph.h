#pragma once

#include "models/graph/layout/placing.h"
#include "models/graph/layout/routing.h"

namespace migrascope::testing {

/// Tiles shaped like table cards, with links from some row of one to the first row of another.
struct CardGraph {
    QList<graph::Tile> tiles{};
    QList<graph::Link> links{};

    QList<graph::Connection> connections() const;
};

/// `pick(count)` gives a number below `count`. Links include loops, cycles and repeats.
CardGraph cardGraph(int tiles, int links, const std::function<int(int)> &pick);
/// Inside a property.
CardGraph drawCardGraph(int mostTiles);
/// Always the same.
CardGraph seededCardGraph(int tiles, int links);

} // namespace migrascope::testing
