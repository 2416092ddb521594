#pragma once

#include "models/graph/relations/relation_picture.h"

namespace migrascope::graph {

struct RelationLines {
    /// Where lines merge, a ghost lies below those that stay, and the other marked ones on top.
    QList<Edge> edges{};
    KeptRoutes routes{};
};

/// One edge for each relation, from column to column. `rows` and `nodes` go with the graph's cards.
std::optional<RelationLines> drawLines(const RelationGraph &graph, const QList<CardRows> &rows,
                                       const QList<Node> &nodes, const KeptRoutes &earlier,
                                       const IsCancelled &isCancelled);

} // namespace migrascope::graph
