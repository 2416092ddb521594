#pragma once

#include "models/graph/layout/lanes.h"
#include "models/graph/layout/routing.h"

#include <queue>

namespace migrascope::graph {

/// Finds short routes with few bends along the lanes, by A*. Its steps go from lane to lane, not from crossing to
/// crossing, so a long route takes few of them.
class PathFinder {
public:
    PathFinder(const QList<QRectF> &boxes, const BoxIndex &obstacles);

    /// Empty if there is no way. A route prefers the lanes of those just before it with the same `bundle`, and
    /// avoids lanes that many others took.
    Route find(const Connection &connection, int bundle);

private:
    struct Gate {
        QPointF port;
        Lane lane;
    };

    /// Having turned into a lane. Those of gates count from -1 down.
    struct Arrival {
        int lane;
        QPointF point;
        double cost;
        int previous;
        /// The last arrival before it in the same lane, or -1.
        int rival;
    };

    struct Traffic {
        int bundles = 0;
        int lastBundle = -1;
        int lastArrival = -1;
    };

    std::vector<Gate> gatesOf(int box, double port) const;
    double estimateFrom(QPointF point, Qt::Orientation axis) const;
    void turnInto(int lane, int from);
    void tryToFinish(int from, const Lane &lane);
    Route traceBack();

    const QList<QRectF> &m_boxes;
    Lanes m_lanes;
    std::vector<Traffic> m_traffic;
    /// Above 1, it trades the best route for a quick one.
    double m_haste;

    int m_bundle = 0;
    std::vector<Gate> m_starts;
    std::vector<Gate> m_goals;
    std::vector<Arrival> m_arrivals;
    std::priority_queue<std::pair<double, int>, std::vector<std::pair<double, int>>, std::greater<>> m_open;
    double m_bestCost = 0;
    int m_bestArrival = -1;
    QPointF m_bestPort;
};

} // namespace migrascope::graph
