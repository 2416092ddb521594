#include "models/graph/layout/lanes.h"

#include "models/graph/layout/routing.h"

#include <tuple>

namespace migrascope::graph {

Lanes::Lanes(const QList<QRectF> &boxes, const BoxIndex &obstacles)
    : m_obstacles(obstacles),
      m_limits(obstacles.bounds().adjusted(-2 * stubLength, -2 * stubLength, 2 * stubLength, 2 * stubLength))
{
    constexpr double margin = 16;
    struct Seed {
        Qt::Orientation axis;
        double position;
        double along;

        auto operator<=>(const Seed &) const = default;
    };
    std::vector<Seed> seeds;
    for (const QRectF &box : boxes) {
        for (const double x : {box.left() - stubLength, box.right() + stubLength}) {
            seeds.push_back({Qt::Vertical, x, box.center().y()});
            for (const double y : {box.top() - margin, box.bottom() + margin}) {
                seeds.push_back({Qt::Horizontal, y, x});
                seeds.push_back({Qt::Vertical, x, y});
            }
        }
    }
    std::ranges::sort(seeds, std::less());
    for (const Seed &seed : seeds) {
        if (!m_lanes.empty() && m_lanes.back().axis == seed.axis && m_lanes.back().position == seed.position &&
            m_lanes.back().extent.holds(seed.along))
            continue;
        const QPointF point = Lane{seed.axis, seed.position}.pointAt(seed.along);
        if (obstacles.boxIn({point, point}) < 0)
            m_lanes.push_back(laneThrough(point, seed.axis));
    }
    m_crossings.resize(m_lanes.size());
}

Lane Lanes::laneThrough(QPointF point, Qt::Orientation axis) const
{
    const double position = coordinateOf(point, crossAxisOf(axis));
    const Interval limits{coordinateOf(m_limits.topLeft(), axis), coordinateOf(m_limits.bottomRight(), axis)};
    return {axis, position, m_obstacles.freeRun(axis, coordinateOf(point, axis), {position, position}, limits)};
}

std::optional<Lane> Lanes::laneFrom(QPointF port, int direction) const
{
    const QPointF end = port + QPointF(direction * stubLength, 0);
    if (m_obstacles.boxIn(QRectF(port + QPointF(direction * routeClearance, 0), end).normalized()) >= 0)
        return {};
    Lane lane = laneThrough(end, Qt::Horizontal);
    (direction > 0 ? lane.extent.low : lane.extent.high) = end.x();
    return lane;
}

std::vector<int> Lanes::crossing(const Lane &lane) const
{
    const Qt::Orientation axis = crossAxisOf(lane.axis);
    std::vector<int> found;
    auto other = std::ranges::lower_bound(m_lanes, std::pair(axis, lane.extent.low), {},
                                          [](const Lane &each) { return std::pair(each.axis, each.position); });
    for (; other != m_lanes.end() && other->axis == axis && other->position <= lane.extent.high; ++other) {
        if (other->extent.holds(lane.position))
            found.push_back(static_cast<int>(other - m_lanes.begin()));
    }
    return found;
}

std::span<const int> Lanes::crossing(int index)
{
    if (m_crossings[index].empty())
        m_crossings[index] = crossing(m_lanes[index]);
    return m_crossings[index];
}

} // namespace migrascope::graph
