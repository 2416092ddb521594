#pragma once

#include "models/graph/layout/box_index.h"

#include <optional>
#include <span>

namespace migrascope::graph {

/// The least distance of a route from a box that it passes.
constexpr double routeClearance = 7;

/// A straight stretch of free space.
struct Lane {
    Qt::Orientation axis = Qt::Horizontal;
    /// Its y if it is horizontal, and else its x.
    double position = 0;
    Interval extent{};

    QPointF pointAt(double along) const
    {
        return axis == Qt::Horizontal ? QPointF(along, position) : QPointF(position, along);
    }
};

/// The lanes along the sides of all boxes, each as long as it can be. A shortest way around the boxes needs no others.
class Lanes {
public:
    /// `obstacles` holds `boxes`, grown by the clearance.
    Lanes(const QList<QRectF> &boxes, const BoxIndex &obstacles);

    int count() const { return static_cast<int>(m_lanes.size()); }
    const Lane &at(int index) const { return m_lanes[index]; }

    /// The lane that leads away from a port, from the end of its stub on, unless the stub is blocked.
    std::optional<Lane> laneFrom(QPointF port, int direction) const;
    std::vector<int> crossing(const Lane &lane) const;
    /// The same for one of these lanes, and remembered.
    std::span<const int> crossing(int index);

private:
    Lane laneThrough(QPointF point, Qt::Orientation axis) const;

    const BoxIndex &m_obstacles;
    QRectF m_limits;
    /// The horizontal ones first, and each kind by position.
    std::vector<Lane> m_lanes;
    std::vector<std::vector<int>> m_crossings;
};

} // namespace migrascope::graph
