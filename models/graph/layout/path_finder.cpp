#include "models/graph/layout/path_finder.h"

#include <limits>

namespace migrascope::graph {
namespace {

// Costs count in length.
constexpr double bendCost = 70;
constexpr double sharedBendCost = 30;
constexpr double costPerBundle = 30;
/// A little more for the last stretch, so that lines into one port meet near it.
constexpr double lastStretchFactor = 1.02;

} // namespace

PathFinder::PathFinder(const QList<QRectF> &boxes, const BoxIndex &obstacles)
    : m_boxes(boxes),
      m_lanes(boxes, obstacles),
      m_traffic(m_lanes.count()),
      m_haste(std::clamp(0.8 + static_cast<double>(boxes.size()) / 600, 1.0, 2.0))
{
}

std::vector<PathFinder::Gate> PathFinder::gatesOf(int box, double port) const
{
    const QRectF &area = m_boxes[box];
    std::vector<Gate> gates;
    for (const int direction : {1, -1}) {
        const QPointF point(direction > 0 ? area.right() : area.left(), area.top() + port);
        if (const std::optional<Lane> lane = m_lanes.laneFrom(point, direction))
            gates.push_back({point, *lane});
    }
    return gates;
}

double PathFinder::estimateFrom(QPointF point, Qt::Orientation axis) const
{
    double distance = std::numeric_limits<double>::infinity();
    for (const Gate &goal : m_goals)
        distance = std::min(distance, (goal.port - point).manhattanLength());
    return m_haste * distance + (axis == Qt::Vertical ? 1 : 2) * sharedBendCost;
}

void PathFinder::turnInto(int lane, int from)
{
    const Arrival &last = m_arrivals[from];
    const Lane &next = m_lanes.at(lane);
    Traffic &traffic = m_traffic[lane];
    const QPointF point = next.pointAt(coordinateOf(last.point, next.axis));
    const double cost =
        last.cost + (point - last.point).manhattanLength() +
        (traffic.lastBundle == m_bundle ? sharedBendCost : bendCost + costPerBundle * std::max(0, traffic.bundles - 1));
    for (int rival = traffic.lastArrival; rival >= 0; rival = m_arrivals[rival].rival) {
        if (m_arrivals[rival].cost + (m_arrivals[rival].point - point).manhattanLength() <= cost + 0.01)
            return;
    }
    const double estimate = cost + estimateFrom(point, next.axis);
    if (estimate >= m_bestCost)
        return;
    const int index = static_cast<int>(m_arrivals.size());
    m_arrivals.push_back({lane, point, cost, from, traffic.lastArrival});
    traffic.lastArrival = index;
    m_open.emplace(estimate, index);
}

void PathFinder::tryToFinish(int from, const Lane &lane)
{
    const Arrival &last = m_arrivals[from];
    for (const Gate &goal : m_goals) {
        const double rise = std::abs(goal.port.y() - last.point.y());
        double cost = last.cost + rise + lastStretchFactor * std::abs(goal.port.x() - last.point.x());
        if (lane.axis == Qt::Vertical) {
            if (!lane.extent.holds(goal.port.y()) || !goal.lane.extent.holds(lane.position))
                continue;
            cost += bendCost;
        } else {
            // Straight from port to port, if they face each other.
            const bool isFacing = (goal.port.x() - last.point.x()) * (lane.extent.middle() - last.point.x()) > 0 &&
                                  (last.point.x() - goal.port.x()) * (goal.lane.extent.middle() - goal.port.x()) > 0;
            if (last.lane >= 0 || rise > 0.01 || !isFacing || !lane.extent.grown(stubLength).holds(goal.port.x()))
                continue;
        }
        if (cost < m_bestCost) {
            m_bestCost = cost;
            m_bestArrival = from;
            m_bestPort = goal.port;
        }
    }
}

Route PathFinder::traceBack()
{
    Route route{m_bestPort};
    if (const Arrival &last = m_arrivals[m_bestArrival]; last.lane >= 0)
        route.append({last.point.x(), m_bestPort.y()});
    else
        route.front().setY(last.point.y());
    for (int index = m_bestArrival; index >= 0; index = m_arrivals[index].previous) {
        const Arrival &arrival = m_arrivals[index];
        route.append(arrival.point);
        if (arrival.lane >= 0 && std::exchange(m_traffic[arrival.lane].lastBundle, m_bundle) != m_bundle)
            ++m_traffic[arrival.lane].bundles;
    }
    std::ranges::reverse(route);
    return route;
}

Route PathFinder::find(const Connection &connection, int bundle)
{
    for (const Arrival &arrival : m_arrivals) {
        if (arrival.lane >= 0)
            m_traffic[arrival.lane].lastArrival = -1;
    }
    m_arrivals.clear();
    m_open = {};
    m_bundle = bundle;
    m_bestCost = std::numeric_limits<double>::infinity();
    m_bestArrival = -1;
    m_starts = gatesOf(connection.from, connection.fromPort);
    m_goals = gatesOf(connection.to, connection.toPort);
    if (m_goals.empty())
        return {};

    for (int gate = 0; gate < std::ssize(m_starts); ++gate) {
        m_arrivals.push_back({-1 - gate, m_starts[gate].port, 0, -1, -1});
        m_open.emplace(0, gate);
    }
    while (!m_open.empty() && m_open.top().first < m_bestCost) {
        const int index = m_open.top().second;
        m_open.pop();
        const int lane = m_arrivals[index].lane;
        if (lane < 0) {
            tryToFinish(index, m_starts[-1 - lane].lane);
            for (const int next : m_lanes.crossing(m_starts[-1 - lane].lane))
                turnInto(next, index);
        } else {
            tryToFinish(index, m_lanes.at(lane));
            for (const int next : m_lanes.crossing(lane))
                turnInto(next, index);
        }
    }
    return m_bestArrival < 0 ? Route() : traceBack();
}

} // namespace migrascope::graph
