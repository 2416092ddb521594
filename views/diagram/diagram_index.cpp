#include "views/diagram/diagram_index.h"

#include "models/graph/tracing.h"

#include <QPolygonF>

#include <cmath>
#include <limits>

namespace migrascope {
namespace {

struct FlatPath {
    QList<QPointF> points{};

    void moveTo(const QPointF &point) { points << point; }
    void lineTo(const QPointF &point) { points << point; }
    void closeSubpath() {}
    void cubicTo(const QPointF &first, const QPointF &second, const QPointF &end)
    {
        constexpr int pieces = 10;
        const QPointF start = points.last();
        for (int piece = 1; piece <= pieces; ++piece) {
            const double t = static_cast<double>(piece) / pieces;
            const double s = 1 - t;
            points << s * s * s * start + 3 * s * s * t * first + 3 * s * t * t * second + t * t * t * end;
        }
    }
};

DiagramIndex::Course courseOf(const graph::Stroke &line)
{
    FlatPath path;
    if (line.isCurved)
        graph::trace(path, line);
    const QPolygonF points(line.isCurved ? path.points : line.points);
    return {points, points.boundingRect().adjusted(-1, -1, 1, 1)};
}

double distanceTo(const QRectF &area, const QPointF &point)
{
    return std::hypot(std::max({area.left() - point.x(), point.x() - area.right(), 0.0}),
                      std::max({area.top() - point.y(), point.y() - area.bottom(), 0.0}));
}

double distanceTo(const QLineF &line, const QPointF &point)
{
    const QPointF along = line.p2() - line.p1();
    const double square = QPointF::dotProduct(along, along);
    const double share = square > 0 ? QPointF::dotProduct(point - line.p1(), along) / square : 0;
    return QLineF(line.pointAt(std::clamp(share, 0.0, 1.0)), point).length();
}

/// The index with the least cost, up to `limit`. The last wins a tie, for it is drawn on top.
template <typename Cost>
int cheapestOf(qsizetype count, double limit, Cost costOf)
{
    int best = -1;
    for (int index = 0; index < count; ++index) {
        if (const double cost = costOf(index); cost <= limit) {
            limit = cost;
            best = index;
        }
    }
    return best;
}

constexpr double outOfReach = std::numeric_limits<double>::infinity();

} // namespace

DiagramIndex::DiagramIndex(const graph::DiagramPtr &diagram)
    : m_diagram(diagram ? diagram : std::make_shared<const graph::Diagram>()), m_bounds(m_diagram->bounds())
{
    m_nodes.reserve(m_diagram->nodes.size());
    for (int node = 0; node < m_diagram->nodes.size(); ++node)
        m_nodes.insert(m_diagram->nodes.at(node).key, node);
    m_courses.reserve(m_diagram->edges.size());
    for (const graph::Edge &edge : m_diagram->edges)
        m_courses.push_back(courseOf(edge.line));
}

QString DiagramIndex::keyOf(int node) const
{
    return node < 0 ? QString() : m_diagram->nodes.at(node).key;
}

QRectF DiagramIndex::areaOf(const QStringList &keys) const
{
    QRectF area;
    for (const QString &key : keys) {
        if (const int node = nodeNamed(key); node >= 0)
            area |= m_diagram->nodes.at(node).area;
    }
    return area;
}

int DiagramIndex::nodeAt(const QPointF &point, double reach) const
{
    return cheapestOf(m_diagram->nodes.size(), reach,
                      [&](int node) { return distanceTo(m_diagram->nodes.at(node).area, point); });
}

int DiagramIndex::edgeAt(const QPointF &point, double reach) const
{
    return cheapestOf(m_diagram->edges.size(), reach, [&](int edge) {
        const Course &course = m_courses[edge];
        double least = outOfReach;
        if (!course.bounds.adjusted(-reach, -reach, reach, reach).contains(point))
            return least;
        for (qsizetype end = 1; end < course.points.size(); ++end)
            least = std::min(least, distanceTo(QLineF(course.points.at(end - 1), course.points.at(end)), point));
        return least;
    });
}

int DiagramIndex::nodeBeside(int node, const QPointF &direction) const
{
    const QPointF start = m_diagram->nodes.at(node).area.center();
    return cheapestOf(m_diagram->nodes.size(), std::numeric_limits<double>::max(), [&](int other) {
        const QRectF &area = m_diagram->nodes.at(other).area;
        const double ahead = QPointF::dotProduct(area.center() - start, direction);
        // A node that the start is abreast of lies to its side, even if its middle is a little ahead.
        const double depth = std::abs(QPointF::dotProduct({area.width(), area.height()}, direction));
        if (ahead <= depth / 2)
            return outOfReach;
        return ahead + 3 * QLineF(start + direction * ahead, area.center()).length();
    });
}

QList<int> DiagramIndex::matching(const QString &text) const
{
    if (text.isEmpty())
        return {};
    QList<int> whole;
    QList<int> starting;
    QList<int> holding;
    QList<int> byKeyword;
    const auto holds = [&text](const QString &word) { return word.contains(text, Qt::CaseInsensitive); };
    for (int index = 0; index < m_diagram->nodes.size(); ++index) {
        const graph::Node &node = m_diagram->nodes.at(index);
        if (node.name.startsWith(text, Qt::CaseInsensitive))
            (node.name.size() == text.size() ? whole : starting) << index;
        else if (holds(node.name))
            holding << index;
        else if (std::ranges::any_of(node.keywords, holds))
            byKeyword << index;
    }
    return whole + starting + holding + byKeyword;
}

graph::DiagramPtr DiagramIndex::withNodeAt(int node, const QPointF &topLeft) const
{
    auto moved = std::make_shared<graph::Diagram>(*m_diagram);
    const QPointF shift = topLeft - moved->nodes.at(node).area.topLeft();
    moved->nodes[node].area.moveTopLeft(topLeft);
    for (graph::Edge &edge : moved->edges) {
        if ((edge.from != node && edge.to != node) || edge.line.points.isEmpty())
            continue;
        edge.details.clear();
        QList<QPointF> &points = edge.line.points;
        if (edge.from == edge.to) {
            points = QPolygonF(points).translated(shift);
            continue;
        }
        points = {points.first(), points.last()};
        (edge.from == node ? points.first() : points.last()) += shift;
    }
    return moved;
}

std::optional<QLineF> clipped(const QLineF &line, const QRectF &area)
{
    double enters = 0;
    double leaves = 1;
    const auto narrow = [&](double start, double run, double low, double high) {
        if (run == 0)
            return start >= low && start <= high;
        const double one = (low - start) / run;
        const double other = (high - start) / run;
        enters = std::max(enters, std::min(one, other));
        leaves = std::min(leaves, std::max(one, other));
        return enters <= leaves;
    };
    if (!narrow(line.x1(), line.dx(), area.left(), area.right()) ||
        !narrow(line.y1(), line.dy(), area.top(), area.bottom()))
        return std::nullopt;
    return QLineF(line.pointAt(enters), line.pointAt(leaves));
}

} // namespace migrascope
