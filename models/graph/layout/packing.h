#pragma once

#include <QRectF>

#include <vector>

namespace migrascope::graph {

struct PackedBlock {
    /// With the room that it needs on its right and below.
    QSizeF size{};
    /// The blocks to stay near, once for each link.
    std::vector<int> neighbours{};
    /// A tile without links. These come last, in their order, in columns of one width.
    bool isLoose = false;
};

/// The top left of each block, such that the whole shows as large as it can on a screen of that aspect.
std::vector<QPointF> pack(const std::vector<PackedBlock> &blocks, double aspect);

} // namespace migrascope::graph
