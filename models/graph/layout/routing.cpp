#include "models/graph/layout/routing.h"

#include "models/graph/layout/nudging.h"
#include "models/graph/layout/path_finder.h"

#include <numeric>

namespace migrascope::graph {
namespace {

bool leavesPort(QPointF end, QPointF next, const QRectF &box, double port)
{
    const double side = next.x() > end.x() ? box.right() : box.left();
    return (end - QPointF(side, box.top() + port)).manhattanLength() < 0.02;
}

/// Whether the four points from `first` on make a detour around a box that is no longer there.
bool isNeedlessDetour(const Route &route, qsizetype first, const BoxIndex &obstacles)
{
    constexpr double slack = 40;
    const QPointF before = route[first] - route[first + 1];
    const QPointF after = route[first + 3] - route[first + 2];
    const QPointF arm = before.manhattanLength() < after.manhattanLength() ? before : after;
    if (QPointF::dotProduct(before, after) <= 0 || arm.manhattanLength() < slack)
        return false;
    const QRectF inside = QRectF(route[first + 1], route[first + 2] + arm).normalized();
    return obstacles.boxIn(inside.adjusted(-slack, -slack, slack, slack)) < 0;
}

bool stillServes(const Connection &connection, const QList<QRectF> &boxes, const BoxIndex &obstacles)
{
    Route route = connection.previous;
    const qsizetype last = route.size() - 1;
    if (last % 2 != 1 || !leavesPort(route[0], route[1], boxes[connection.from], connection.fromPort) ||
        !leavesPort(route[last], route[last - 1], boxes[connection.to], connection.toPort))
        return false;
    for (qsizetype first = 0; first + 3 <= last; ++first) {
        if (isNeedlessDetour(route, first, obstacles))
            return false;
    }
    route[0].rx() += std::copysign(routeClearance, route[1].x() - route[0].x());
    route[last].rx() += std::copysign(routeClearance, route[last - 1].x() - route[last].x());
    for (qsizetype first = 0; first < last; ++first) {
        if (obstacles.boxIn(QRectF(route[first], route[first + 1]).normalized()) >= 0)
            return false;
    }
    return true;
}

/// For a port that other boxes shut in: around the two boxes at its ends, or, if those cover each other, past both.
Route routeRegardless(const Connection &connection, const QList<QRectF> &boxes)
{
    const QList<QRectF> ends{boxes[connection.from], boxes[connection.to]};
    const BoxIndex obstacles(ends, routeClearance);
    Route route = PathFinder(ends, obstacles).find({0, 1, connection.fromPort, connection.toPort}, 0);
    if (!route.isEmpty())
        return route;
    const QPointF start = ends[0].topRight() + QPointF(0, connection.fromPort);
    const QPointF end = ends[1].topRight() + QPointF(0, connection.toPort);
    const double turn = std::max(start.x(), end.x()) + stubLength;
    return {start, {turn, start.y()}, {turn, end.y()}, end};
}

/// A line from a port to itself would not show, so its ends part a little.
Connection withDistinctPorts(Connection connection)
{
    constexpr double parting = 5;
    if (connection.from == connection.to && std::abs(connection.fromPort - connection.toPort) < 1) {
        connection.fromPort += parting;
        connection.toPort -= parting;
    }
    return connection;
}

/// Without the steps that nudging closed. Segments still alternate between horizontal and vertical.
Route withoutEmptySteps(Route route)
{
    for (qsizetype first = route.size() - 3; first >= 1; --first) {
        if (first + 2 >= route.size() || route[first] != route[first + 1])
            continue;
        const bool turnsBack =
            QPointF::dotProduct(route[first] - route[first - 1], route[first + 2] - route[first]) < 0;
        if (!turnsBack || (first > 1 && first + 3 < route.size()))
            route.remove(first, 2);
    }
    return route;
}

} // namespace

QList<Route> route(const QList<QRectF> &boxes, const QList<Connection> &connections, const IsCancelled &isCancelled)
{
    const auto portOf = [&](int index) { return std::pair(connections[index].to, connections[index].toPort); };
    const auto distanceOf = [&](int index) {
        return (boxes[connections[index].from].center() - boxes[connections[index].to].center()).manhattanLength();
    };
    // Bundle by bundle, and in each the longest first, for the others to join.
    std::vector<int> order(connections.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::stable_sort(order, {}, [&](int index) { return std::pair(portOf(index), -distanceOf(index)); });

    const BoxIndex obstacles(boxes, routeClearance);
    std::optional<PathFinder> finder;
    std::vector<DraftRoute> drafts(connections.size());
    int bundle = 0;
    for (size_t place = 0; place < order.size(); ++place) {
        if (isCancelled && isCancelled())
            return {};
        bundle += place > 0 && portOf(order[place]) != portOf(order[place - 1]) ? 1 : 0;
        const Connection connection = withDistinctPorts(connections[order[place]]);
        DraftRoute &draft = drafts[order[place]];
        if (stillServes(connection, boxes, obstacles)) {
            draft = {connection.previous, bundle, true};
            continue;
        }
        if (!finder)
            finder.emplace(boxes, obstacles);
        draft = {finder->find(connection, bundle), bundle, false};
        if (draft.points.isEmpty())
            draft = {routeRegardless(connection, boxes), bundle, true};
    }
    // Sliding the runs of one axis lengthens those of the other, which may then meet.
    for (const Qt::Orientation axis : {Qt::Vertical, Qt::Horizontal, Qt::Vertical}) {
        if (isCancelled && isCancelled())
            return {};
        if (finder)
            nudge(drafts, axis, obstacles);
    }
    QList<Route> routes;
    for (const DraftRoute &draft : drafts)
        routes.append(draft.isFixed ? draft.points : withoutEmptySteps(draft.points));
    return routes;
}

} // namespace migrascope::graph
