#include "models/graph/layout/stacking.h"

#include <algorithm>
#include <cmath>
#include <limits>
#include <map>

namespace migrascope::graph {
namespace {

class Stacker {
public:
    Stacker(const std::vector<StackEntry> &entries, const std::vector<double> &middles, double tileGap)
        : m_entries(entries), m_tileGap(tileGap)
    {
        for (int index = 0; index < std::ssize(entries); ++index) {
            m_layers[entries[index].layer].push_back(index);
            m_tops.push_back(middles[index] - entries[index].height / 2);
        }
        for (auto &[number, layer] : m_layers)
            std::ranges::stable_sort(layer, {}, [&](int index) { return middles[index]; });
    }

    std::vector<double> run()
    {
        constexpr int rounds = 30;
        for (int round = 0; round < rounds; ++round) {
            for (const auto &[number, layer] : m_layers)
                settle(layer);
        }
        for (int round = 0; round < 3; ++round) {
            for (const auto &[number, layer] : m_layers) {
                for (int place = 0; place < std::ssize(layer); ++place)
                    straighten(layer, place);
            }
        }
        return m_tops;
    }

private:
    /// The least distance between the tops of two neighbours.
    double pitch(int upper, int lower) const
    {
        constexpr double roomPerPassage = 12;
        const auto margin = [this](int index) { return m_entries[index].isPassage ? roomPerPassage : m_tileGap; };
        return std::ceil(m_entries[upper].height + (margin(upper) + margin(lower)) / 2);
    }

    /// Puts each entry as near to where it is pulled as the order allows, by pooling neighbours that would collide.
    void settle(const std::vector<int> &layer)
    {
        struct Pool {
            double weight;
            double sum;
            size_t end;
        };
        constexpr double pullToAxis = 0.25;
        std::vector<Pool> pools;
        std::vector<double> depths;
        for (size_t place = 0; place < layer.size(); ++place) {
            const StackEntry &entry = m_entries[layer[place]];
            depths.push_back(place == 0 ? 0 : depths.back() + pitch(layer[place - 1], layer[place]));
            const double gravity = entry.isPassage ? pullToAxis / 10 : pullToAxis;
            Pool pool{gravity, gravity * (-entry.height / 2 - depths.back()), place + 1};
            for (const StackEntry::Pull &pull : entry.pulls) {
                const double weight = entry.isPassage && m_entries[pull.other].isPassage ? 4 : 1;
                pool.weight += weight;
                pool.sum += weight * (m_tops[pull.other] + pull.offset - depths.back());
            }
            while (!pools.empty() && pools.back().sum / pools.back().weight > pool.sum / pool.weight) {
                pool.weight += pools.back().weight;
                pool.sum += pools.back().sum;
                pools.pop_back();
            }
            pools.push_back(pool);
        }
        size_t place = 0;
        for (const Pool &pool : pools) {
            for (; place < pool.end; ++place)
                m_tops[layer[place]] = std::round(pool.sum / pool.weight) + depths[place];
        }
    }

    /// A line with a slight step in it looks like a mistake, and one with a large step does not.
    double ugliness(const std::vector<int> &layer) const
    {
        constexpr double slight = 14;
        double sum = 0;
        for (const int index : layer) {
            for (const StackEntry::Pull &pull : m_entries[index].pulls) {
                const double step = std::abs(m_tops[pull.other] + pull.offset - m_tops[index]);
                sum += step < 0.01 ? 0 : (step < slight ? 3 : 1) + step / 150;
            }
        }
        return sum;
    }

    /// Tries to make one of the entry's lines straight, pushing its neighbours aside.
    void straighten(const std::vector<int> &layer, int place)
    {
        constexpr double farthest = 200;
        const int index = layer[place];
        for (const StackEntry::Pull &pull : m_entries[index].pulls) {
            const double top = m_tops[pull.other] + pull.offset;
            if (top == m_tops[index] || std::abs(top - m_tops[index]) > farthest)
                continue;
            const double before = ugliness(layer);
            std::vector<double> kept = m_tops;
            m_tops[index] = top;
            for (int at = place + 1; at < std::ssize(layer); ++at)
                m_tops[layer[at]] =
                    std::max(m_tops[layer[at]], m_tops[layer[at - 1]] + pitch(layer[at - 1], layer[at]));
            for (int at = place - 1; at >= 0; --at)
                m_tops[layer[at]] =
                    std::min(m_tops[layer[at]], m_tops[layer[at + 1]] - pitch(layer[at], layer[at + 1]));
            if (ugliness(layer) >= before)
                m_tops = std::move(kept);
        }
    }

    const std::vector<StackEntry> &m_entries;
    double m_tileGap;
    std::map<int, std::vector<int>> m_layers;
    std::vector<double> m_tops;
};

} // namespace

std::vector<double> stack(const std::vector<StackEntry> &entries, const std::vector<double> &middles, double tileGap)
{
    return Stacker(entries, middles, tileGap).run();
}

} // namespace migrascope::graph
