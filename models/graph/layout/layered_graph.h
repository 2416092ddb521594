#pragma once

#include "models/graph/layout/grouping.h"
#include "models/graph/layout/stacking.h"

#include <map>
#include <set>

namespace migrascope::graph {

/// A group's members in their layers, and a passage wherever a line crosses a layer. Lines into one port share their
/// passages.
class LayeredGraph {
public:
    /// A member, and the height of a port on it.
    using Port = std::pair<int, double>;

    LayeredGraph(const TileGroup &group, const std::vector<int> &layers);

    /// The members first, then the passages.
    std::vector<StackEntry> entries;
    /// Between the entries of neighbouring layers, from left to right.
    std::vector<std::pair<int, int>> edges;
    /// The entry in each layer for the lines into each port.
    std::map<std::pair<Port, int>, int> passages;
    /// For each layer, the ports that the lines in the gap on its right lead to.
    std::map<int, std::set<Port>> trunks;

private:
    void add(const Link &link);
    void join(Port first, Port second);
};

} // namespace migrascope::graph
