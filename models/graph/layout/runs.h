#pragma once

#include "models/graph/layout/box_index.h"
#include "models/graph/layout/routing.h"

namespace migrascope::graph {

struct DraftRoute {
    Route points{};
    /// The same for routes into one port.
    int bundle = 0;
    bool isFixed = false;
};

/// Parallel segments that are drawn as one line, and can slide sideways together.
struct Run {
    /// Where a route turns off, and whether towards lower (-1) or higher (1) coordinates.
    struct Arm {
        double at = 0;
        int side = 0;
    };

    /// Each is a route and the index of the segment's first point.
    std::vector<std::pair<int, int>> segments{};
    std::vector<Arm> arms{};
    Interval extent{};
    /// Where it can lie.
    Interval room{};
    int bundle = 0;

    /// Where it would lie if it were alone.
    double ideal() const;
};

/// The runs along `axis`.
std::vector<Run> runsOf(const std::vector<DraftRoute> &routes, Qt::Orientation axis, const BoxIndex &obstacles);

} // namespace migrascope::graph
