#include "models/graph/layout/layered_graph.h"

#include <algorithm>
#include <cstdlib>

namespace migrascope::graph {

LayeredGraph::LayeredGraph(const TileGroup &group, const std::vector<int> &layers)
{
    for (size_t member = 0; member < layers.size(); ++member)
        entries.push_back({.layer = layers[member], .height = group.sizes[member].height()});
    // dot's time grows steeply with the edges, so the longest links of a dense group are left to the router.
    const size_t mostEdges = 150 + 3 * layers.size();
    const auto spanOf = [&layers](const Link &link) { return std::abs(layers[link.from] - layers[link.to]); };
    std::vector<Link> links = group.links;
    std::ranges::stable_sort(links, {}, spanOf);
    for (const Link &link : links) {
        const auto [left, right] = std::minmax(layers[link.from], layers[link.to]);
        for (int layer = left; layer < std::max(right, left + 1); ++layer)
            trunks[layer].emplace(link.to, *link.toPort);
        if (edges.size() + spanOf(link) <= mostEdges)
            add(link);
    }
}

void LayeredGraph::add(const Link &link)
{
    const int start = entries[link.to].layer;
    const int end = entries[link.from].layer;
    const int step = end >= start ? 1 : -1;
    const Port trunk(link.to, *link.toPort);
    Port last = trunk;
    // A link within a layer turns in a passage of the next, which draws its two ends together.
    for (int layer = start + step; layer != (start == end ? end + 2 : end); layer += step) {
        const auto [passage, isNew] = passages.try_emplace({trunk, layer}, static_cast<int>(entries.size()));
        if (isNew) {
            entries.push_back({.layer = layer, .isPassage = true});
            join(last, {passage->second, 0});
        }
        last = {passage->second, 0};
    }
    join(last, {link.from, *link.fromPort});
}

void LayeredGraph::join(Port first, Port second)
{
    if (entries[first.first].layer > entries[second.first].layer)
        std::swap(first, second);
    const auto [left, leftPort] = first;
    const auto [right, rightPort] = second;
    entries[left].pulls.push_back({right, rightPort - leftPort});
    entries[right].pulls.push_back({left, leftPort - rightPort});
    edges.emplace_back(left, right);
}

} // namespace migrascope::graph
