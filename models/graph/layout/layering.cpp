#include "models/graph/layout/layering.h"

#include <algorithm>
#include <cmath>
#include <random>

namespace migrascope::graph {
namespace {

/// By the longest path. A link that closes a cycle does not count.
std::vector<int> earliestLayers(const TileGroup &group)
{
    std::vector<std::vector<int>> targets(group.members.size());
    for (const Link &link : group.links)
        targets[link.from].push_back(link.to);
    constexpr int unseen = -2;
    constexpr int entered = -1;
    std::vector<int> layers(targets.size(), unseen);
    const auto visit = [&](const auto &self, int member) -> int {
        if (layers[member] == unseen) {
            layers[member] = entered;
            int layer = 0;
            for (const int target : targets[member])
                layer = std::max(layer, self(self, target) + 1);
            layers[member] = layer;
        }
        return layers[member];
    };
    for (int member = static_cast<int>(targets.size()) - 1; member >= 0; --member)
        visit(visit, member);
    return layers;
}

/// Moves members between layers by simulated annealing. Costs count in links of one layer's length.
class LayerSearch {
public:
    LayerSearch(const TileGroup &group, const PlacingOptions &options)
        : m_layers(earliestLayers(group)), m_ties(m_layers.size())
    {
        std::vector<int> referrers(m_layers.size());
        for (const Link &link : group.links)
            ++referrers[link.to];
        for (const Link &link : group.links) {
            const double share = std::min(1.0, 2 / std::sqrt(referrers[link.to]));
            m_ties[link.from].push_back({link.to, 1, share});
            m_ties[link.to].push_back({link.from, -1, share});
        }
        const int count = static_cast<int>(m_layers.size());
        m_loads.resize(3 * m_layers.size());
        double area = 0;
        for (int member = 0; member < count; ++member) {
            m_heights.push_back(group.sizes[member].height() + options.tileGap);
            area += m_heights.back() * (group.sizes[member].width() + options.layerGap);
            m_meanHeight += m_heights.back() / count;
            m_loads[m_layers[member] += count] += m_heights.back();
        }
        m_room = std::max(std::sqrt(area / options.aspect), 3 * m_meanHeight);
        m_crowding = 0.8 * std::max(1.0, static_cast<double>(group.links.size()) / count);
    }

    std::vector<int> run(int attempt)
    {
        m_room *= 0.85 + 0.17 * ((attempt + 1) % 4);
        constexpr int rounds = 200;
        constexpr int coldRounds = 30;
        // The engine's numbers are the same everywhere, which those of the standard distributions are not.
        std::minstd_rand dice(1 + attempt);
        for (int round = 0; round < rounds; ++round) {
            const double heat = std::max(0.0, 1.0 - 1.0 * round / (rounds - coldRounds));
            for (int member = 0; member < std::ssize(m_layers); ++member) {
                const std::vector<Tie> &ties = m_ties[member];
                const int near = dice() % 2 == 0 ? member : ties[dice() % ties.size()].other;
                const int layer = m_layers[near] + static_cast<int>(dice() % 5) - 2;
                const double luck = -std::log(static_cast<double>(dice()) / std::minstd_rand::modulus);
                if (layer >= 0 && layer < std::ssize(m_loads))
                    tryMove(member, layer, heat * luck);
            }
        }
        return m_layers;
    }

private:
    struct Tie {
        int other;
        /// 1 if the other belongs on the left, else -1.
        int sign;
        /// Less than 1 where many links can share one line.
        double share;
    };

    static double costOfSpan(int span)
    {
        if (span > 0)
            return span;
        return span == 0 ? 2.4 : 0.6 - span;
    }

    double costOfLoad(double load) const
    {
        const double excess = std::max(0.0, load - m_room) / std::max(m_meanHeight, 1.0);
        return m_crowding * excess * excess;
    }

    void tryMove(int member, int layer, double tolerance)
    {
        const int old = m_layers[member];
        if (layer == old)
            return;
        const double height = m_heights[member];
        double change = costOfLoad(m_loads[layer] + height) - costOfLoad(m_loads[layer]) +
                        costOfLoad(m_loads[old] - height) - costOfLoad(m_loads[old]);
        for (const Tie &tie : m_ties[member]) {
            const int other = m_layers[tie.other];
            change += tie.share * (costOfSpan(tie.sign * (layer - other)) - costOfSpan(tie.sign * (old - other)));
        }
        if (change < tolerance) {
            m_loads[old] -= height;
            m_loads[layer] += height;
            m_layers[member] = layer;
        }
    }

    std::vector<int> m_layers;
    std::vector<std::vector<Tie>> m_ties;
    std::vector<double> m_heights;
    std::vector<double> m_loads;
    double m_meanHeight = 0;
    double m_room = 0;
    /// Grows with the links that draw members together.
    double m_crowding = 0;
};

} // namespace

std::vector<int> layersOf(const TileGroup &group, int attempt, const PlacingOptions &options)
{
    std::vector<int> layers = LayerSearch(group, options).run(attempt);
    std::vector<int> used = layers;
    std::ranges::sort(used);
    used.erase(std::ranges::unique(used).begin(), used.end());
    for (int &layer : layers)
        layer = static_cast<int>(std::ranges::lower_bound(used, layer) - used.begin());
    return layers;
}

} // namespace migrascope::graph
