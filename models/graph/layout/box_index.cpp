#include "models/graph/layout/box_index.h"

#include <bit>

namespace migrascope::graph {
namespace {

constexpr double cellSize = 256;

int cellOf(double coordinate)
{
    constexpr double farthest = 1e8;
    return static_cast<int>(std::floor(Interval{-farthest, farthest}.nearestTo(coordinate / cellSize)));
}

bool boxMeets(const QRectF &box, const QRectF &area)
{
    constexpr double rounding = 1e-6;
    return box.left() + rounding < area.right() && area.left() + rounding < box.right() &&
           box.top() + rounding < area.bottom() && area.top() + rounding < box.bottom();
}

} // namespace

BoxIndex::BoxIndex(qsizetype expectedCount)
    : m_side(static_cast<int>(std::bit_ceil(static_cast<unsigned>(2 * std::sqrt(expectedCount)) + 1))),
      m_cells(static_cast<size_t>(m_side) * m_side)
{
}

BoxIndex::BoxIndex(const QList<QRectF> &boxes, double margin) : BoxIndex(boxes.size())
{
    for (const QRectF &box : boxes)
        add(box.adjusted(-margin, -margin, margin, margin));
}

/// Until `visit` returns false.
template <typename Visit>
void BoxIndex::visitCells(const QRectF &area, Visit visit) const
{
    const int mask = m_side - 1;
    const int left = cellOf(area.left());
    const int top = cellOf(area.top());
    const int right = std::min(cellOf(area.right()), left + mask);
    const int bottom = std::min(cellOf(area.bottom()), top + mask);
    for (int row = top; row <= bottom; ++row) {
        for (int column = left; column <= right; ++column) {
            if (!visit((row & mask) * m_side + (column & mask)))
                return;
        }
    }
}

void BoxIndex::add(const QRectF &box)
{
    visitCells(box, [this](int cell) {
        m_cells[cell].push_back(static_cast<int>(m_boxes.size()));
        return true;
    });
    m_boxes.push_back(box);
    m_bounds |= box;
}

int BoxIndex::boxIn(const QRectF &area) const
{
    int found = -1;
    visitCells(area, [&](int cell) {
        for (const int index : m_cells[cell]) {
            if (boxMeets(m_boxes[index], area)) {
                found = index;
                break;
            }
        }
        return found < 0;
    });
    return found;
}

Interval BoxIndex::freeRun(Qt::Orientation axis, double position, Interval breadth, Interval limits) const
{
    const auto shorten = [&](Interval &run, Interval searched) {
        const QRectF area = axis == Qt::Horizontal
                                ? QRectF(searched.low, breadth.low, searched.length(), breadth.length())
                                : QRectF(breadth.low, searched.low, breadth.length(), searched.length());
        visitCells(area, [&](int cell) {
            for (const int index : m_cells[cell]) {
                const QRectF &box = m_boxes[index];
                if (!boxMeets(box, area))
                    continue;
                const Interval taken{coordinateOf(box.topLeft(), axis), coordinateOf(box.bottomRight(), axis)};
                if (taken.middle() < position)
                    run.low = std::max(run.low, std::min(taken.high, position));
                else
                    run.high = std::min(run.high, std::max(taken.low, position));
            }
            return true;
        });
    };
    // Most runs are short, so the search widens step by step.
    Interval run = limits;
    for (double reach = cellSize;; reach *= 4) {
        const Interval searched = run & Interval{position - reach, position + reach};
        shorten(run, searched);
        if (run.low >= searched.low && run.high <= searched.high)
            return run;
    }
}

} // namespace migrascope::graph
