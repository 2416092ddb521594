#pragma once

#include <QList>
#include <QRectF>

#include <algorithm>
#include <cmath>
#include <vector>

namespace migrascope::graph {

struct Interval {
    double low = 0;
    double high = 0;

    double length() const { return high - low; }
    double middle() const { return (low + high) / 2; }
    bool holds(double value) const { return low <= value && value <= high; }
    double nearestTo(double value) const { return std::max(low, std::min(value, high)); }
    Interval grown(double by) const { return {low - by, high + by}; }
    /// Its length is negative where the two are apart.
    Interval operator&(const Interval &other) const { return {std::max(low, other.low), std::min(high, other.high)}; }
    Interval operator|(const Interval &other) const { return {std::min(low, other.low), std::max(high, other.high)}; }
};

inline double coordinateOf(QPointF point, Qt::Orientation axis)
{
    return axis == Qt::Horizontal ? point.x() : point.y();
}

inline Qt::Orientation crossAxisOf(Qt::Orientation axis)
{
    return axis == Qt::Horizontal ? Qt::Vertical : Qt::Horizontal;
}

/// Finds boxes by place. Touching is not meeting, and an area may be as thin as a line or a point.
class BoxIndex {
public:
    explicit BoxIndex(qsizetype expectedCount);
    /// Holds `boxes`, each grown by `margin`.
    BoxIndex(const QList<QRectF> &boxes, double margin);

    void add(const QRectF &box);
    const QRectF &at(int index) const { return m_boxes[index]; }
    QRectF bounds() const { return m_bounds; }

    /// The index of some box that meets `area`, or -1.
    int boxIn(const QRectF &area) const;
    /// How far, within `limits`, a segment at `position` that covers `breadth` can slide along `axis`.
    Interval freeRun(Qt::Orientation axis, double position, Interval breadth, Interval limits) const;

private:
    template <typename Visit>
    void visitCells(const QRectF &area, Visit visit) const;

    /// The grid repeats in both directions, so that it needs no bounds.
    int m_side = 1;
    std::vector<std::vector<int>> m_cells;
    std::vector<QRectF> m_boxes;
    QRectF m_bounds;
};

} // namespace migrascope::graph
