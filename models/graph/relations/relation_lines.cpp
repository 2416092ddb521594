#include "models/graph/relations/relation_lines.h"

#include "models/graph/relations/relation_wording.h"
#include "models/graph/relations/row_ports.h"
#include "models/graph/relations/signs.h"

#include <QLineF>

namespace migrascope::graph {
namespace {

/// The room beside a card for the bracket that gathers the columns of a composite key.
constexpr double bracketWidth = 6;

LineEnd lineEndOf(const RelationEnd &end, const CardRows &rows)
{
    QList<double> heights;
    for (const int field : end.fields)
        heights << rows.middleOf(field);
    std::ranges::sort(heights);
    heights.erase(std::ranges::unique(heights).begin(), heights.end());
    return {end.card, heights.isEmpty() ? QList<double>{cardHeadHeight / 2} : heights, end.rows};
}

/// Brings `tip`, an end of a route, up to its card, and draws the crow's foot.
Figure finishEnd(QPointF &tip, const QRectF &card, const QList<double> &heights, Multiplicity rows, Pen pen)
{
    const double direction = tip.x() > card.center().x() ? 1 : -1;
    const double side = direction > 0 ? card.right() : card.left();
    pen.isDashed = false;
    Figure figure;
    if (heights.size() > 1) {
        const double top = card.top() + heights.first();
        figure << Stroke{{{side, top}, {tip.x(), top}, tip, {side, tip.y()}}, pen, 2};
        for (const double height : heights.sliced(1, heights.size() - 2))
            figure << Stroke{{{side, card.top() + height}, {tip.x(), card.top() + height}}, pen};
    } else {
        tip.setX(side);
    }
    return figure + crowsFoot(rows, tip, direction, pen);
}

/// Near the start, for lines merge towards their end, but clear of the crow's foot.
QPointF placeForSign(const Route &route)
{
    double remaining = 23;
    for (qsizetype i = 1; i < route.size(); ++i) {
        const QLineF segment(route.at(i - 1), route.at(i));
        if (remaining <= segment.length())
            return segment.pointAt(remaining / segment.length());
        remaining -= segment.length();
    }
    return (route.first() + route.last()) / 2;
}

Edge edgeOf(const Relation &relation, Route route, const QList<Node> &nodes, const QList<CardRows> &rows)
{
    const bool isMarked = relation.mark != ChangeMark::None;
    const Pen pen{{inkOf(relation.mark, Ink::Line)}, isMarked ? 1.6F : 1.2F, relation.mark == ChangeMark::Removed};
    const auto finish = [&](QPointF &tip, const RelationEnd &end) {
        return finishEnd(tip, nodes.at(end.card).area, lineEndOf(end, rows.at(end.card)).heights, end.rows, pen);
    };
    Figure details = finish(route.first(), relation.from);
    details << finish(route.last(), relation.to);
    details << badgeOf(relation.mark, placeForSign(route), 12);
    return {.from = relation.from.card, .to = relation.to.card, .line = {route, pen, 7}, .details = details};
}

QString routeKeyOf(const RelationGraph &graph, const Relation &relation)
{
    return QStringList{graph.cards.at(relation.from.card).key, graph.cards.at(relation.to.card).key,
                       namesOf(relation.key->columns).join(QChar::Null)}
        .join(QChar::Null);
}

} // namespace

std::optional<RelationLines> drawLines(const RelationGraph &graph, const QList<CardRows> &rows,
                                       const QList<Node> &nodes, const KeptRoutes &earlier,
                                       const IsCancelled &isCancelled)
{
    QList<LineEnd> ends;
    for (const Relation &relation : graph.relations) {
        ends << lineEndOf(relation.from, rows.at(relation.from.card))
             << lineEndOf(relation.to, rows.at(relation.to.card));
    }
    const RowPorts ports(ends);
    QList<QRectF> boxes;
    for (const Node &node : nodes)
        boxes << node.area.adjusted(-bracketWidth, 0, bracketWidth, 0);
    QList<Connection> connections;
    for (const Relation &relation : graph.relations) {
        const qsizetype first = 2 * connections.size();
        connections << Connection{relation.from.card, relation.to.card, ports.portOf(ends.at(first)),
                                  ports.portOf(ends.at(first + 1)), earlier.value(routeKeyOf(graph, relation))};
    }
    const QList<Route> routes = route(boxes, connections, isCancelled);
    if (routes.size() != connections.size())
        return std::nullopt;

    RelationLines lines;
    QList<Edge> unmarked;
    QList<Edge> marked;
    for (qsizetype i = 0; i < routes.size(); ++i) {
        const Relation &relation = graph.relations.at(i);
        lines.routes.insert(routeKeyOf(graph, relation), routes.at(i));
        Edge edge = edgeOf(relation, routes.at(i), nodes, rows);
        edge.toolTip = toolTipOf(graph, relation);
        if (relation.mark == ChangeMark::Removed)
            lines.edges << edge;
        else
            (relation.mark == ChangeMark::None ? unmarked : marked) << edge;
    }
    lines.edges << unmarked << marked;
    return lines;
}

} // namespace migrascope::graph
