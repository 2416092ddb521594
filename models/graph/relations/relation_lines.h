#pragma once

#include "models/graph/relations/relation_picture.h"

namespace migrascope::graph {

struct RelationLines {
    /// The marked ones come last, to lie on top where lines merge.
    QList<Edge> edges{};
    KeptRoutes routes{};
};

/// One edge for each relation, from column to column. `rows` and `nodes` go with the graph's cards.
std::optional<RelationLines> drawLines(const RelationGraph &graph, const QList<CardRows> &rows,
                                       const QList<Node> &nodes, const KeptRoutes &earlier,
                                       const IsCancelled &isCancelled);

} // namespace migrascope::graph
