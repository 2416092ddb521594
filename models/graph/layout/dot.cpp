#include "models/graph/layout/dot.h"

#include <QByteArray>

#include <gvc.h>

#include <algorithm>
#include <mutex>
#include <numeric>

namespace migrascope::graph {
namespace {

/// Graphviz before version 3 takes `char *` for texts that it only reads.
Agsym_t *declareAttribute(Agraph_t *graph, int kind, QByteArray name, QByteArray value)
{
    return agattr(graph, kind, name.data(), value.data());
}

GVC_t *quietContext()
{
    agseterrf([](char *) { return 0; });
    return gvContext();
}

} // namespace

std::vector<double> arrangeWithDot(const std::vector<double> &heights, const std::vector<std::pair<int, int>> &edges)
{
    // Graphviz keeps its state in globals.
    static std::mutex turn;
    const std::scoped_lock lock(turn);
    static GVC_t *const context = quietContext();

    Agraph_t *graph = agopen(QByteArray("layers").data(), Agstrictdirected, nullptr);
    declareAttribute(graph, AGRAPH, "splines", "none");
    declareAttribute(graph, AGRAPH, "nodesep", "0.1");
    declareAttribute(graph, AGRAPH, "nslimit", "1");
    declareAttribute(graph, AGNODE, "shape", "box");
    declareAttribute(graph, AGNODE, "label", "");
    declareAttribute(graph, AGNODE, "fixedsize", "true");
    // dot's layers are rows, so a height here is a width there. It counts in whole points, up to 65,535.
    Agsym_t *width = declareAttribute(graph, AGNODE, "width", "1");
    constexpr double pointsPerInch = 72;
    constexpr double tallest = 2000;

    std::vector<Agnode_t *> nodes;
    nodes.reserve(heights.size());
    for (const double height : heights) {
        nodes.push_back(agnode(graph, QByteArray::number(static_cast<int>(nodes.size())).data(), 1));
        agxset(nodes.back(), width, QByteArray::number(std::clamp(height, 2.0, tallest) / pointsPerInch, 'f').data());
    }
    for (const auto &[tail, head] : edges)
        agedge(graph, nodes[tail], nodes[head], nullptr, 1);

    std::vector<double> middles(heights.size());
    std::iota(middles.begin(), middles.end(), 0);
    if (gvLayout(context, graph, "dot") == 0) {
        std::ranges::transform(nodes, middles.begin(), [](Agnode_t *node) { return ND_coord(node).x; });
        gvFreeLayout(context, graph);
    }
    agclose(graph);
    return middles;
}

} // namespace migrascope::graph
