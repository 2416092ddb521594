#include "models/graph/relations/relation_picture.h"

#include "models/graph/relations/relation_lines.h"
#include "models/graph/relations/relation_wording.h"
#include "models/graph/relations/signs.h"

namespace migrascope::graph {
namespace {

Node nodeOf(const TableCard &card, const CardRows &rows, const QPointF &corner, double width)
{
    const QSizeF size(width, heightFor(rows.count()));
    return {.key = card.key,
            .name = card.name,
            .area = {corner, size},
            .figure = figureOf(card, rows, width),
            .sketch = sketchOf(card, size),
            .toolTip = toolTipOf(card),
            .mark = {inkOf(card.mark, Ink::Border)},
            .keywords = card.table ? card.table->columnNames() : QStringList()};
}

} // namespace

std::optional<RelationPicture> drawRelations(RelationGraph graph, const QString &title, const Atlas &atlas,
                                             const FloorPlan &plan, const KeptRoutes &earlier,
                                             const IsCancelled &isCancelled)
{
    QList<QList<int>> joined(graph.cards.size());
    for (const Relation &relation : std::as_const(graph.relations)) {
        joined[relation.from.card] << relation.from.fields;
        joined[relation.to.card] << relation.to.fields;
    }

    RelationPicture picture;
    Diagram diagram{title};
    for (qsizetype i = 0; i < graph.cards.size(); ++i) {
        const TableCard &card = graph.cards.at(i);
        const Seat &seat = *atlas.seat(card.key);
        picture.rows << CardRows::of(card, joined.at(i), seat.rows);
        diagram.nodes << nodeOf(card, picture.rows.last(), plan.value(card.key), seat.width);
    }
    std::optional<RelationLines> lines = drawLines(graph, picture.rows, diagram.nodes, earlier, isCancelled);
    if (!lines)
        return std::nullopt;
    diagram.edges = std::move(lines->edges);
    picture.routes = std::move(lines->routes);
    picture.graph = std::move(graph);
    picture.diagram = std::make_shared<const Diagram>(std::move(diagram));
    return picture;
}

} // namespace migrascope::graph
