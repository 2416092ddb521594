#pragma once

#include "models/graph/layout/placing.h"

#include <vector>

namespace migrascope::graph {

/// Tiles that are laid out together.
struct TileGroup {
    /// Indexes of tiles, ascending.
    std::vector<int> members{};
    std::vector<QSizeF> sizes{};
    /// Between different members, by their places in `members`, with both ports given.
    std::vector<Link> links{};
    /// For each link that leaves the group, the group at its other end.
    std::vector<int> neighbours{};
};

/// The connected components. Those too large for dot to be quick are cut into closely linked parts.
std::vector<TileGroup> groupsOf(const QList<Tile> &tiles, const QList<Link> &links);

} // namespace migrascope::graph
