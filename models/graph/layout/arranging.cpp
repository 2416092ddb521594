#include "models/graph/layout/arranging.h"

#include "models/graph/layout/clutter.h"
#include "models/graph/layout/dot.h"
#include "models/graph/layout/layering.h"
#include "models/graph/layout/stacking.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <random>
#include <set>

namespace migrascope::graph {
namespace {

/// The members, and then a passage wherever a line crosses a layer. Lines into one port share their passages.
class LayeredGraph {
public:
    LayeredGraph(const TileGroup &group, const std::vector<int> &layers)
    {
        for (size_t member = 0; member < layers.size(); ++member)
            entries.push_back({.layer = layers[member], .height = group.sizes[member].height()});
        // dot's time grows steeply with the edges, so the longest links of a dense group are left to the router.
        const size_t mostEdges = 150 + 3 * layers.size();
        std::vector<Link> links = group.links;
        std::ranges::stable_sort(links, {},
                                 [&](const Link &link) { return std::abs(layers[link.from] - layers[link.to]); });
        for (const Link &link : links) {
            if (edges.size() + std::abs(layers[link.from] - layers[link.to]) <= mostEdges)
                add(link);
        }
    }

    std::vector<StackEntry> entries;
    std::vector<std::pair<int, int>> edges;
    /// For each layer, the ports that lines in the gap on its right lead to.
    std::map<int, std::set<std::pair<int, double>>> trunks;

private:
    void add(const Link &link)
    {
        const int start = entries[link.to].layer;
        const int end = entries[link.from].layer;
        const int step = end >= start ? 1 : -1;
        const std::pair port(link.to, *link.toPort);
        int last = link.to;
        double lastPort = *link.toPort;
        // A link within a layer turns in a passage of the next, which draws its two ends together.
        for (int layer = start + step; layer != (start == end ? end + 2 : end); layer += step) {
            const auto [passage, isNew] = m_passages.try_emplace({port, layer}, static_cast<int>(entries.size()));
            if (isNew) {
                entries.push_back({.layer = layer, .isPassage = true});
                join(last, lastPort, passage->second, 0, port);
            }
            last = passage->second;
            lastPort = 0;
        }
        join(last, lastPort, link.from, *link.fromPort, port);
    }

    void join(int first, double firstPort, int second, double secondPort, std::pair<int, double> trunk)
    {
        entries[first].pulls.push_back({second, secondPort - firstPort});
        entries[second].pulls.push_back({first, firstPort - secondPort});
        if (entries[first].layer > entries[second].layer)
            std::swap(first, second);
        edges.emplace_back(first, second);
        trunks[entries[first].layer].insert(trunk);
    }

    std::map<std::pair<std::pair<int, double>, int>, int> m_passages;
};

std::vector<QRectF> arrangeInLayers(const TileGroup &group, const std::vector<int> &layers, int attempt,
                                    const PlacingOptions &options)
{
    LayeredGraph graph(group, layers);

    std::vector<double> heights;
    heights.reserve(graph.entries.size());
    for (const StackEntry &entry : graph.entries)
        heights.push_back(entry.isPassage ? 0 : entry.height + options.tileGap);
    // Where dot ends depends on the order in which it meets the edges.
    std::minstd_rand dice(1 + attempt);
    for (size_t edge = 1; attempt > 0 && edge < graph.edges.size(); ++edge)
        std::swap(graph.edges[edge], graph.edges[dice() % (edge + 1)]);
    const std::vector<double> tops = stack(graph.entries, arrangeWithDot(heights, graph.edges), options.tileGap);

    const int layerCount = *std::ranges::max_element(layers) + 1;
    std::vector<double> widths(layerCount);
    for (size_t member = 0; member < layers.size(); ++member)
        widths[layers[member]] = std::max(widths[layers[member]], group.sizes[member].width());
    std::vector<double> lefts{0};
    for (int layer = 0; layer < layerCount; ++layer) {
        constexpr double roomPerTrunk = 13;
        const double more = std::clamp(static_cast<double>(graph.trunks[layer].size()) - 2, 0.0, 14.0) * roomPerTrunk;
        lefts.push_back(std::ceil(lefts.back() + widths[layer] + std::max(options.layerGap, options.tileGap) + more));
    }

    const double top = *std::min_element(tops.begin(), tops.begin() + std::ssize(layers));
    std::vector<QRectF> areas;
    areas.reserve(layers.size());
    for (size_t member = 0; member < layers.size(); ++member)
        areas.emplace_back(QPointF(lefts[layers[member]], tops[member] - top), group.sizes[member]);
    return areas;
}

} // namespace

std::vector<QRectF> arrange(const TileGroup &group, int attempts, const PlacingOptions &options)
{
    if (group.members.size() == 1)
        return {QRectF({}, group.sizes.front())};
    std::vector<QRectF> best;
    double least = 0;
    for (int attempt = 0; attempt < attempts && !(options.isCancelled && options.isCancelled()); ++attempt) {
        std::vector<QRectF> areas = arrangeInLayers(group, layersOf(group, attempt, options), attempt, options);
        const double clutter = attempts > 1 ? clutterOf(group, areas, options.aspect) : 0;
        if (best.empty() || clutter < least) {
            best = std::move(areas);
            least = clutter;
        }
    }
    return best;
}

} // namespace migrascope::graph
