#include "tests/models/graph/layout/drawn_graph.h"
#include "tests/support/property.h"
#include "tests/support/test_registry.h"

#include <QLineF>

using namespace migrascope;
using namespace migrascope::graph;
using namespace migrascope::testing;

namespace {

bool leavesByAStub(QPointF end, QPointF next, const QRectF &box, double port)
{
    const QPointF expected(next.x() > end.x() ? box.right() : box.left(), box.top() + port);
    return QLineF(end, expected).length() < 0.001 && std::abs(next.x() - end.x()) > stubLength - 0.001;
}

QRectF segmentArea(const Route &points, int first, double margin)
{
    return QRectF(points[first], points[first + 1]).normalized().adjusted(-margin, -margin, margin, margin);
}

bool passesThrough(const Route &points, const QRectF &box)
{
    for (int first = 0; first + 1 < points.size(); ++first) {
        if (segmentArea(points, first, 0.01).intersects(box.adjusted(0.1, 0.1, -0.1, -0.1)))
            return true;
    }
    return false;
}

QString faultOfShapes(const QList<QRectF> &boxes, const QList<Connection> &connections, const QList<Route> &routes)
{
    if (routes.size() != connections.size())
        return "routes are missing";
    for (int index = 0; index < routes.size(); ++index) {
        const Route &points = routes[index];
        const Connection &each = connections[index];
        if (points.size() < 2 || points.size() % 2 != 0 ||
            !leavesByAStub(points[0], points[1], boxes[each.from], each.fromPort) ||
            !leavesByAStub(points.back(), points[points.size() - 2], boxes[each.to], each.toPort))
            return QString("%1 misses a port").arg(index);
        for (int first = 0; first + 1 < points.size(); ++first) {
            const QPointF step = points[first + 1] - points[first];
            if (std::abs(first % 2 == 0 ? step.y() : step.x()) > 1e-9)
                return QString("%1 slants").arg(index);
        }
    }
    return {};
}

QString faultOfRoutes(const QList<QRectF> &boxes, const QList<Connection> &connections, const QList<Route> &routes)
{
    for (int index = 0; index < routes.size(); ++index) {
        if (std::ranges::any_of(boxes, [&](const QRectF &box) { return passesThrough(routes[index], box); }))
            return QString("%1 passes through a box").arg(index);
    }
    return faultOfShapes(boxes, connections, routes);
}

/// Stubs do not count, since the ports decide where they lie.
bool runTogether(const Route &one, const Route &other, double distance)
{
    for (int first = 1; first + 2 < one.size(); ++first) {
        for (int second = 2 - first % 2; second + 2 < other.size(); second += 2) {
            if (segmentArea(one, first, distance / 2).intersects(segmentArea(other, second, distance / 2)))
                return true;
        }
    }
    return false;
}

QList<Connection> remembering(QList<Connection> connections, const QList<Route> &routes)
{
    for (int index = 0; index < routes.size(); ++index)
        connections[index].previous = routes[index];
    return connections;
}

/// In the cells of a grid, at any distance from each other that leaves room for two stubs.
QList<QRectF> drawScattered(const QList<Tile> &tiles)
{
    QList<QRectF> boxes;
    for (const Tile &tile : tiles) {
        const qsizetype row = boxes.size() / 5;
        const QPointF cell(boxes.size() % 5 * 440.0, row * 430.0);
        boxes.append({cell + QPointF{draw(300) / 3.0, draw(300) / 3.0}, tile.size});
    }
    return boxes;
}

} // namespace

class RoutingTest : public QObject {
    Q_OBJECT

private slots:
    void routesGoAroundBoxesAndHoldStill()
    {
        const auto property = [] {
            const CardGraph drawn = drawCardGraph(25);
            const QList<QRectF> boxes = drawScattered(drawn.tiles);
            const QList<Connection> connections = drawn.connections();
            const QList<Route> routes = route(boxes, connections);
            if (routes != route(boxes, connections))
                return QString("it differs");
            if (routes != route(boxes, remembering(connections, routes)))
                return QString("it does not hold still");
            return faultOfRoutes(boxes, connections, routes);
        };
        QCOMPARE(counterexample(150, property), "");
    }

    void routesToDifferentPortsRunApart()
    {
        const auto property = [] {
            CardGraph drawn = drawCardGraph(18);
            for (Tile &tile : drawn.tiles)
                tile.isMinor = draw(6) == 5;
            for (Link &link : drawn.links)
                link.isMinor = draw(6) == 5;
            const QList<QRectF> boxes = place(drawn.tiles, drawn.links);
            const QList<Route> routes = route(boxes, drawn.connections());
            for (int one = 0; one < routes.size(); ++one) {
                for (int other = 0; other < one; ++other) {
                    if (drawn.links[one].to != drawn.links[other].to && runTogether(routes[one], routes[other], 2))
                        return QString("%1 lies on %2").arg(one).arg(other);
                }
            }
            return faultOfRoutes(boxes, drawn.connections(), routes);
        };
        QCOMPARE(counterexample(25, property), "");
    }

    void aLargeGraphIsRoutedAroundItsBoxes()
    {
        const CardGraph drawn = seededCardGraph(600, 900);
        const QList<QRectF> boxes = place(drawn.tiles, drawn.links);
        QCOMPARE(faultOfRoutes(boxes, drawn.connections(), route(boxes, drawn.connections())), "");
    }

    void aMoveLeavesDistantRoutesAlone()
    {
        const auto property = [] {
            const CardGraph drawn = drawCardGraph(25);
            QList<QRectF> boxes = drawScattered(drawn.tiles);
            const QList<Route> before = route(boxes, drawn.connections());
            const int moved = draw(boxes.size());
            const QRectF old = std::exchange(boxes[moved], drawScattered(drawn.tiles).at(moved));
            const QList<Route> after = route(boxes, remembering(drawn.connections(), before));
            const QRectF near = (old | boxes[moved]).adjusted(-250, -250, 250, 250);
            for (int index = 0; index < after.size(); ++index) {
                if (after[index] != before[index] && !passesThrough(before[index], near))
                    return QString("%1 jumped").arg(index);
            }
            return faultOfRoutes(boxes, drawn.connections(), after);
        };
        QCOMPARE(counterexample(150, property), "");
    }

    void overlappingBoxesAreStillJoined()
    {
        const auto property = [] {
            const CardGraph drawn = drawCardGraph(12);
            QList<QRectF> boxes;
            for (const Tile &tile : drawn.tiles)
                boxes.append({QPointF{draw(90) * 10.0, draw(60) * 10.0}, tile.size});
            const QList<Route> before = route(boxes, drawn.connections());
            boxes[0].translate(draw(40) - 20, 0);
            return faultOfShapes(boxes, drawn.connections(), route(boxes, remembering(drawn.connections(), before)));
        };
        QCOMPARE(counterexample(300, property), "");
    }

    void simpleCasesBendLeast()
    {
        const QList<QRectF> boxes{{0, 0, 100, 100}, {200, 0, 100, 100}};
        QCOMPARE(route(boxes, {{1, 0, 40, 40}}).at(0), Route({{200, 40}, {100, 40}}));
        QCOMPARE(route(boxes, {{1, 0, 80, 40}}).at(0), Route({{200, 80}, {150, 80}, {150, 40}, {100, 40}}));
        const Route loop = route(boxes, {{1, 1, 80, 40}}).at(0);
        QCOMPARE(loop.size(), 4);
        QCOMPARE(loop.front().x(), loop.back().x());
        const Route toItself = route(boxes, {{1, 1, 40, 40}}).at(0);
        QVERIFY(toItself.front() != toItself.back());
    }

    void parallelStepsDoNotCross()
    {
        const QList<QRectF> boxes{{0, 0, 100, 100}, {200, 200, 100, 100}};
        const QList<Route> routes = route(boxes, {{1, 0, 20, 20}, {1, 0, 50, 50}, {1, 0, 80, 80}});
        QVERIFY(routes[0][1].x() > routes[1][1].x() + 10);
        QVERIFY(routes[1][1].x() > routes[2][1].x() + 10);
    }

    void routesIntoOnePortShareATrunk()
    {
        const QList<QRectF> boxes{{0, 0, 100, 100}, {200, 100, 100, 100}, {230, 300, 100, 100}};
        const QList<Route> routes = route(boxes, {{1, 0, 50, 20}, {2, 0, 50, 20}});
        QCOMPARE(routes[0][1].x(), routes[1][1].x());
    }

    void aDetourEndsWithItsObstacle()
    {
        QList<QRectF> boxes{{0, 0, 100, 100}, {600, 0, 100, 100}, {300, -100, 100, 300}};
        const QList<Connection> connections{{1, 0, 50, 50}};
        const QList<Route> around = route(boxes, connections);
        QCOMPARE(around[0].size(), 6);
        boxes.removeLast();
        QCOMPARE(route(boxes, remembering(connections, around)).at(0).size(), 2);
    }

    void cancellingGivesNothing()
    {
        const CardGraph drawn = seededCardGraph(6, 9);
        int asked = 0;
        QVERIFY(route(place(drawn.tiles, {}), drawn.connections(), [&asked] { return ++asked > 3; }).isEmpty());
    }
};

MIGRASCOPE_TEST(RoutingTest)
#include "routing_test.moc"
