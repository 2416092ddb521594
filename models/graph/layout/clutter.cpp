#include "models/graph/layout/clutter.h"

#include "models/graph/layout/box_index.h"
#include "models/graph/layout/routing.h"

#include <map>
#include <tuple>

namespace migrascope::graph {
namespace {

// Costs count in length of line.
constexpr double clutterOfCrossing = 380;
constexpr double clutterOfOverlap = 2000;
constexpr double clutterOfBend = 30;
constexpr double clutterOfSlightStep = 300;
constexpr double clutterOfBackwardLink = 70;

struct Stretch {
    std::pair<int, double> port;
    double position;
    Interval extent;
};

/// The segments along `axis`. Those that are drawn on each other because they lead to one port count once.
std::vector<Stretch> stretchesOf(const TileGroup &group, const QList<Route> &routes, Qt::Orientation axis)
{
    std::vector<Stretch> all;
    for (qsizetype index = 0; index < routes.size(); ++index) {
        const Route &points = routes[index];
        for (qsizetype first = axis == Qt::Horizontal ? 0 : 1; first + 1 < points.size(); first += 2) {
            const double start = coordinateOf(points[first], axis);
            const double end = coordinateOf(points[first + 1], axis);
            all.push_back({{group.links[index].to, *group.links[index].toPort},
                           coordinateOf(points[first], crossAxisOf(axis)),
                           {std::min(start, end), std::max(start, end)}});
        }
    }
    std::ranges::sort(all, {},
                      [](const Stretch &each) { return std::tuple(each.position, each.port, each.extent.low); });
    std::vector<Stretch> merged;
    for (const Stretch &each : all) {
        if (!merged.empty() && merged.back().port == each.port && merged.back().position == each.position &&
            merged.back().extent.holds(each.extent.low))
            merged.back().extent = merged.back().extent | each.extent;
        else
            merged.push_back(each);
    }
    return merged;
}

double clutterOfParallels(const std::vector<Stretch> &stretches)
{
    constexpr double tooClose = 5;
    double clutter = 0;
    for (auto one = stretches.begin(); one != stretches.end(); ++one) {
        clutter += one->extent.length();
        for (auto other = one + 1; other != stretches.end() && other->position - one->position < tooClose; ++other) {
            if (one->port != other->port && (one->extent & other->extent).length() > 0)
                clutter += clutterOfOverlap;
        }
    }
    return clutter;
}

} // namespace

double clutterOf(const TileGroup &group, const std::vector<QRectF> &areas, double aspect)
{
    double clutter = 0;
    QList<Connection> connections;
    for (const Link &link : group.links) {
        connections.append({link.from, link.to, *link.fromPort, *link.toPort});
        clutter += areas[link.from].left() <= areas[link.to].left() ? clutterOfBackwardLink : 0;
    }
    const QList<Route> routes = route({areas.begin(), areas.end()}, connections);
    for (const Route &points : routes) {
        constexpr double slight = 12;
        clutter += clutterOfBend * static_cast<double>(points.size() - 2);
        for (qsizetype first = 1; first + 2 < points.size(); ++first)
            clutter += (points[first + 1] - points[first]).manhattanLength() < slight ? clutterOfSlightStep : 0;
    }

    const std::vector<Stretch> rows = stretchesOf(group, routes, Qt::Horizontal);
    const std::vector<Stretch> columns = stretchesOf(group, routes, Qt::Vertical);
    clutter += clutterOfParallels(rows) + clutterOfParallels(columns);
    for (const Stretch &row : rows) {
        for (const Stretch &column : columns) {
            if (row.extent.holds(column.position) && column.extent.holds(row.position) && row.port != column.port)
                clutter += clutterOfCrossing;
        }
    }

    // The larger the screen that it needs, the smaller its text.
    QRectF all;
    for (const QRectF &area : areas)
        all |= area;
    return clutter +
           0.4 * static_cast<double>(areas.size()) * (std::max(all.width() / aspect, all.height()) + all.height() / 4);
}

} // namespace migrascope::graph
