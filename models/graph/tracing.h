#pragma once

#include "models/graph/figure.h"

#include <QLineF>

#include <algorithm>

/// The geometry that the window and the SVG share. A `Path` has moveTo, lineTo, cubicTo and closeSubpath.
namespace migrascope::graph {

/// Around a picture of a whole diagram.
inline constexpr double pictureMargin = 24;
/// The lengths of a dash and of the gap after it.
inline constexpr double dashLength = 5;
inline constexpr double dashGap = 4;

inline double baselineOf(const Label &label)
{
    return label.area.center().y() + 0.36 * label.size;
}

/// A line to `from`, then a quarter circle to `to` if the corner is square.
template <typename Path>
void traceCorner(Path &path, const QPointF &from, const QPointF &corner, const QPointF &to)
{
    constexpr double pull = 0.5523;
    path.lineTo(from);
    if (from != to)
        path.cubicTo(from + (corner - from) * pull, to + (corner - to) * pull, to);
}

template <typename Path>
void trace(Path &path, const Box &box)
{
    const QRectF &area = box.area;
    // One end alone may be rounded over the whole height.
    const double most = std::min(area.width() / 2, area.height() / (box.topRadius > 0 && box.bottomRadius > 0 ? 2 : 1));
    const double top = std::min<double>(box.topRadius, most);
    const double bottom = std::min<double>(box.bottomRadius, most);
    path.moveTo(QPointF(area.left() + top, area.top()));
    traceCorner(path, {area.right() - top, area.top()}, area.topRight(), {area.right(), area.top() + top});
    traceCorner(path, {area.right(), area.bottom() - bottom}, area.bottomRight(),
                {area.right() - bottom, area.bottom()});
    traceCorner(path, {area.left() + bottom, area.bottom()}, area.bottomLeft(), {area.left(), area.bottom() - bottom});
    traceCorner(path, {area.left(), area.top() + top}, area.topLeft(), {area.left() + top, area.top()});
    path.closeSubpath();
}

template <typename Path>
void trace(Path &path, const Stroke &stroke)
{
    const QList<QPointF> &points = stroke.points;
    if (points.isEmpty())
        return;
    path.moveTo(points.first());
    qsizetype next = 1;
    for (; stroke.isCurved && next + 2 < points.size(); next += 3)
        path.cubicTo(points.at(next), points.at(next + 1), points.at(next + 2));
    for (; next < points.size(); ++next) {
        const QPointF corner = points.at(next);
        if (stroke.cornerRadius <= 0 || next + 1 == points.size()) {
            path.lineTo(corner);
            continue;
        }
        const QLineF back(corner, points.at(next - 1));
        const QLineF ahead(corner, points.at(next + 1));
        const auto radius = std::min<double>({stroke.cornerRadius, back.length() / 2, ahead.length() / 2});
        if (radius > 0)
            traceCorner(path, back.pointAt(radius / back.length()), corner, ahead.pointAt(radius / ahead.length()));
        else
            path.lineTo(corner);
    }
    if (stroke.fill.ink != Ink::None)
        path.closeSubpath();
}

} // namespace migrascope::graph
