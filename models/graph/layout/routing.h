#pragma once

#include "models/graph/layout/cancellation.h"

#include <QList>
#include <QRectF>

namespace migrascope::graph {

/// A polyline of horizontal and vertical segments, from a side of one box to a side of another.
using Route = QList<QPointF>;

/// The first and last segment of a route are horizontal, and at least this long.
constexpr double stubLength = 20;

struct Connection {
    /// Indexes of boxes, which may be the same.
    int from = 0;
    int to = 0;
    /// The heights of the two ports below the tops of their boxes.
    double fromPort = 0;
    double toPort = 0;
    /// Its route in the last picture, if any. It is kept while it still joins the ports and meets no box, so that
    /// lines hold still, and only those that a move affects cost time.
    Route previous{};
};

/// One route for each connection, or no routes if cancelled. A route goes around all boxes, unless boxes lie so close
/// that they shut a port in. Routes run apart, except that those into one port may merge. Any thread may call it.
QList<Route> route(const QList<QRectF> &boxes, const QList<Connection> &connections,
                   const IsCancelled &isCancelled = {});

} // namespace migrascope::graph
