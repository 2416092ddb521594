#include "models/graph/layout/nudging.h"

#include <limits>
#include <numeric>

namespace migrascope::graph {
namespace {

constexpr double runSpacing = 14;

/// What it costs that `lower` lies at a lower coordinate than `higher`, in crossings.
double costOfOrder(const Run &lower, const Run &higher)
{
    double cost = higher.room.high - lower.room.low < runSpacing ? 20 : 0;
    for (const Run::Arm &arm : higher.arms)
        cost += arm.side < 0 && lower.extent.holds(arm.at) ? 1 : 0;
    for (const Run::Arm &arm : lower.arms) {
        if (arm.side < 0 || !higher.extent.grown(4).holds(arm.at))
            continue;
        cost += 1;
        // Two arms that lie on each other are worse than any crossing.
        for (const Run::Arm &other : higher.arms)
            cost += other.side < 0 && std::abs(other.at - arm.at) < 4 ? 8 : 0;
    }
    return cost;
}

class Nudger {
public:
    explicit Nudger(const std::vector<Run> &runs) : m_runs(runs), m_rivals(runs.size()), m_order(runs.size())
    {
        std::iota(m_order.begin(), m_order.end(), 0);
        for (const Run &run : runs) {
            m_ideals.push_back(run.ideal());
            m_ranks.push_back(m_ideals.back() + 1e-7 * static_cast<double>(m_ranks.size()));
        }
        findRivals();
    }

    std::vector<double> positions()
    {
        for (int round = 0; round < 3; ++round) {
            bool hasMoved = false;
            for (const int run : m_order)
                hasMoved |= sift(run);
            if (!hasMoved)
                break;
        }
        std::ranges::sort(m_order, [this](int first, int second) { return isBelow(first, second); });
        return spreadOut();
    }

private:
    struct Rival {
        int run;
        /// The cost of lying above it, less that of lying below.
        float costOfPassing;
    };

    bool isBelow(int first, int second) const
    {
        return std::pair(m_ranks[first], first) < std::pair(m_ranks[second], second);
    }

    /// Runs are rivals if they could come to lie on each other.
    void findRivals()
    {
        std::ranges::stable_sort(m_order, {}, [this](int run) { return m_runs[run].room.low; });
        std::vector<std::pair<Interval, Interval>> shapes;
        shapes.reserve(m_order.size());
        for (const int run : m_order)
            shapes.emplace_back(m_runs[run].room, m_runs[run].extent);
        for (size_t first = 0; first < shapes.size(); ++first) {
            const auto [room, extent] = shapes[first];
            for (size_t second = first + 1; second < shapes.size(); ++second) {
                if (shapes[second].first.low >= room.high + runSpacing)
                    break;
                if ((extent & shapes[second].second).length() < -runSpacing ||
                    (room.length() == 0 && shapes[second].first.length() == 0))
                    continue;
                const Run &one = m_runs[m_order[first]];
                const Run &other = m_runs[m_order[second]];
                const auto cost = static_cast<float>(costOfOrder(other, one) - costOfOrder(one, other));
                m_rivals[m_order[first]].push_back({m_order[second], cost});
                m_rivals[m_order[second]].push_back({m_order[first], -cost});
            }
        }
    }

    /// Moves a run to its best place among its rivals. Ranks stay within the rooms, so that any order can be met.
    bool sift(int run)
    {
        const Interval room = m_runs[run].room;
        if (room.length() == 0)
            return false;
        m_sorted.clear();
        for (const Rival &rival : m_rivals[run])
            m_sorted.emplace_back(m_ranks[rival.run], rival.costOfPassing);
        std::ranges::sort(m_sorted);
        constexpr double infinity = std::numeric_limits<double>::infinity();
        double cost = 0;
        double least = infinity;
        Interval best = room;
        for (size_t place = 0; place <= m_sorted.size(); ++place) {
            const Interval slot = room & Interval{place == 0 ? -infinity : m_sorted[place - 1].first,
                                                  place == m_sorted.size() ? infinity : m_sorted[place].first};
            const double total = cost + std::abs(slot.nearestTo(m_ideals[run]) - m_ideals[run]) / 400 -
                                 (slot.holds(m_ranks[run]) ? 0.01 : 0);
            if (slot.length() > 0 && total < least) {
                least = total;
                best = slot;
            }
            if (place < m_sorted.size())
                cost += m_sorted[place].second;
        }
        if (best.low < m_ranks[run] && m_ranks[run] < best.high)
            return false;
        m_ranks[run] = best.grown(-std::min(best.length() / 2, 1.0)).nearestTo(m_ideals[run]);
        return true;
    }

    /// Goes through the runs upwards (1) or downwards (-1), and pushes each from its start until it clears the last.
    std::vector<double> pushed(std::vector<double> starts, int direction, const std::vector<double> &spacings) const
    {
        const int count = static_cast<int>(m_order.size());
        std::vector<char> isDone(count);
        for (int step = 0; step < count; ++step) {
            const int run = m_order[direction > 0 ? step : count - 1 - step];
            double position = direction * starts[run];
            for (const Rival &rival : m_rivals[run]) {
                if (isDone[rival.run] != 0) {
                    const double spacing = std::min(spacings[run], spacings[rival.run]);
                    position = std::max(position, direction * starts[rival.run] + spacing);
                }
            }
            starts[run] = m_runs[run].room.length() == 0 ? m_runs[run].room.low : direction * position;
            isDone[run] = 1;
        }
        return starts;
    }

    std::vector<double> spreadOut() const
    {
        std::vector<double> lows;
        std::vector<double> highs;
        for (const Run &run : m_runs) {
            lows.push_back(run.room.low);
            highs.push_back(run.room.high);
        }
        // Runs close up where they would not fit.
        std::vector<double> spacings(m_runs.size(), runSpacing);
        std::vector<double> lowest;
        std::vector<double> highest;
        bool isTight = true;
        for (int round = 0; round < 10 && isTight; ++round) {
            lowest = pushed(lows, 1, spacings);
            highest = pushed(highs, -1, spacings);
            isTight = false;
            for (size_t run = 0; run < m_runs.size(); ++run) {
                if (lowest[run] > highest[run] + 0.01) {
                    spacings[run] *= 0.7;
                    isTight = true;
                }
            }
        }
        std::vector<double> wishes(m_runs.size());
        for (size_t run = 0; run < m_runs.size(); ++run)
            wishes[run] = Interval{lowest[run], highest[run]}.nearestTo(m_ideals[run]);
        // Both keep the spacings, so their mean does.
        std::vector<double> positions = pushed(wishes, 1, spacings);
        const std::vector<double> downwards = pushed(wishes, -1, spacings);
        for (size_t run = 0; run < m_runs.size(); ++run) {
            const double mean = (positions[run] + downwards[run]) / 2;
            positions[run] = m_runs[run].room.nearestTo(spacings[run] > 3 ? std::round(mean) : mean);
        }
        return positions;
    }

    const std::vector<Run> &m_runs;
    std::vector<std::vector<Rival>> m_rivals;
    std::vector<int> m_order;
    std::vector<double> m_ideals;
    /// Coordinates that only stand for the order.
    std::vector<double> m_ranks;
    std::vector<std::pair<double, float>> m_sorted;
};

} // namespace

void nudge(std::vector<DraftRoute> &routes, Qt::Orientation axis, const BoxIndex &obstacles)
{
    const std::vector<Run> runs = runsOf(routes, axis, obstacles);
    const std::vector<double> positions = Nudger(runs).positions();
    for (size_t run = 0; run < runs.size(); ++run) {
        for (const auto &[route, first] : runs[run].segments) {
            if (routes[route].isFixed)
                continue;
            for (const int index : {first, first + 1}) {
                QPointF &point = routes[route].points[index];
                (axis == Qt::Vertical ? point.rx() : point.ry()) = positions[run];
            }
        }
    }
}

} // namespace migrascope::graph
