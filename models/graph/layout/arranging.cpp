#include "models/graph/layout/arranging.h"

#include "models/graph/layout/clutter.h"
#include "models/graph/layout/dot.h"
#include "models/graph/layout/layered_graph.h"
#include "models/graph/layout/layering.h"

#include <algorithm>
#include <cmath>
#include <random>

namespace migrascope::graph {
namespace {

struct Arrangement {
    std::vector<int> layers;
    LayeredGraph graph;
    /// Of the graph's entries.
    std::vector<double> middles{};
    std::vector<QRectF> areas{};
};

class Arranger {
public:
    Arranger(const TileGroup &group, const PlacingOptions &options) : m_group(group), m_options(options) {}

    Arrangement withDot(int attempt)
    {
        const std::vector<int> layers = layersOf(m_group, attempt, m_options);
        Arrangement made{layers, {m_group, layers}};
        std::vector<double> heights;
        heights.reserve(made.graph.entries.size());
        for (const StackEntry &entry : made.graph.entries)
            heights.push_back(entry.isPassage ? 0 : entry.height + m_options.tileGap);
        // Where dot ends depends on the order in which it meets the edges.
        std::vector<std::pair<int, int>> edges = made.graph.edges;
        for (size_t edge = 1; attempt > 0 && edge < edges.size(); ++edge)
            std::swap(edges[edge], edges[pick(edge + 1)]);
        made.middles = arrangeWithDot(heights, edges);
        layOut(made);
        return made;
    }

    /// With some member moved next to one that it is linked to.
    Arrangement varied(const Arrangement &old)
    {
        const Link &link = m_group.links[pick(m_group.links.size())];
        const auto [moved, anchor] = pick(3) == 0 ? std::pair(link.to, link.from) : std::pair(link.from, link.to);
        std::vector<int> layers = old.layers;
        const int layer = layers[anchor] + pick(3) - 1;
        if (pick(2) == 0 && layer >= 0 && std::ranges::count(layers, layers[moved]) > 1)
            layers[moved] = layer;

        Arrangement made{layers, {m_group, layers}, old.middles};
        made.middles.resize(made.graph.entries.size());
        const double reach = 2 * (m_group.sizes[moved].height() + m_group.sizes[anchor].height());
        made.middles[moved] = old.middles[pick(2) == 0 ? moved : anchor] + reach * (pick(101) - 50) / 50;
        for (const auto &[key, entry] : made.graph.passages) {
            const auto known = old.graph.passages.find(key);
            made.middles[entry] = known == old.graph.passages.end() ? made.middles[moved] : old.middles[known->second];
        }
        layOut(made);
        return made;
    }

private:
    int pick(size_t count) { return static_cast<int>(m_dice() % count); }

    std::vector<double> leftsOfLayers(Arrangement &arrangement) const
    {
        std::vector<double> widths(*std::ranges::max_element(arrangement.layers) + 1);
        for (size_t member = 0; member < m_group.sizes.size(); ++member) {
            double &width = widths[arrangement.layers[member]];
            width = std::max(width, m_group.sizes[member].width());
        }
        const double gap = std::max(m_options.layerGap, m_options.tileGap);
        std::vector<double> lefts{0};
        for (int layer = 0; layer < std::ssize(widths); ++layer) {
            constexpr double roomPerTrunk = 13;
            const auto trunks = static_cast<double>(arrangement.graph.trunks[layer].size());
            const double more = std::clamp(trunks - 2, 0.0, 24.0) * roomPerTrunk;
            lefts.push_back(std::ceil(lefts.back() + widths[layer] + gap + more));
        }
        return lefts;
    }

    void layOut(Arrangement &arrangement) const
    {
        const std::vector<double> tops = stack(arrangement.graph.entries, arrangement.middles, m_options.tileGap);
        for (size_t entry = 0; entry < tops.size(); ++entry)
            arrangement.middles[entry] = tops[entry] + arrangement.graph.entries[entry].height / 2;
        const std::vector<double> lefts = leftsOfLayers(arrangement);
        const double top = *std::min_element(tops.begin(), tops.begin() + std::ssize(m_group.sizes));
        for (size_t member = 0; member < m_group.sizes.size(); ++member) {
            const QPointF corner(lefts[arrangement.layers[member]], tops[member] - top);
            arrangement.areas.emplace_back(corner, m_group.sizes[member]);
        }
    }

    const TileGroup &m_group;
    const PlacingOptions &m_options;
    std::minstd_rand m_dice{static_cast<unsigned>(m_group.members.size())};
};

} // namespace

std::vector<QRectF> arrange(const TileGroup &group, int attempts, const PlacingOptions &options)
{
    if (group.members.size() == 1)
        return {QRectF({}, group.sizes.front())};
    Arranger arranger(group, options);
    Arrangement best = arranger.withDot(0);
    if (attempts == 1)
        return best.areas;
    double least = clutterOf(group, best.areas, options.aspect);
    // One member hardly matters in a graph so large that it gets few attempts.
    const int variations = attempts * std::min(attempts / 2, 8);
    for (int step = 1; step < attempts + variations; ++step) {
        if (options.isCancelled && options.isCancelled())
            break;
        Arrangement next = step < attempts ? arranger.withDot(step) : arranger.varied(best);
        if (next.areas == best.areas)
            continue;
        if (const double clutter = clutterOf(group, next.areas, options.aspect); clutter < least) {
            best = std::move(next);
            least = clutter;
        }
    }
    return best.areas;
}

} // namespace migrascope::graph
