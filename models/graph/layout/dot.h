#pragma once

#include <utility>
#include <vector>

namespace migrascope::graph {

/// Has Graphviz's dot arrange nodes of the given heights so that few edges cross, and returns the height at which
/// each node's middle then lies. Each edge joins a node to one in the next layer. Calls from several threads take
/// turns. If Graphviz lacks its dot plugin, the nodes keep their order.
std::vector<double> arrangeWithDot(const std::vector<double> &heights, const std::vector<std::pair<int, int>> &edges);

} // namespace migrascope::graph
