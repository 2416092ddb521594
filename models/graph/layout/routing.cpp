#include "models/graph/layout/routing.h"

namespace migrascope::graph {

QList<Route> route(const QList<QRectF> &boxes, const QList<Connection> &connections, const IsCancelled &)
{
    QList<Route> routes;
    for (const Connection &each : connections) {
        const QPointF start = boxes[each.from].topLeft() + QPointF(0, each.fromPort);
        const QPointF end = boxes[each.to].topRight() + QPointF(0, each.toPort);
        const double middle = (start.x() + end.x()) / 2;
        routes.append({start, {middle, start.y()}, {middle, end.y()}, end});
    }
    return routes;
}

} // namespace migrascope::graph
