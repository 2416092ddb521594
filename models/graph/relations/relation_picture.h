#pragma once

#include "models/graph/diagram.h"
#include "models/graph/layout/routing.h"
#include "models/graph/relations/card_figure.h"
#include "models/graph/relations/floor_plan.h"

namespace migrascope::graph {

/// The lines of one picture, for the next to keep. Their keys name what they join.
using KeptRoutes = QHash<QString, Route>;

struct RelationPicture {
    RelationGraph graph{};
    /// These two have one entry for each card of the graph, in its order.
    QList<CardRows> rows{};
    DiagramPtr diagram{};
    KeptRoutes routes{};
};

/// Draws each card at the top of its seat in `plan`. Nothing if cancelled.
std::optional<RelationPicture> drawRelations(RelationGraph graph, const QString &title, const Atlas &atlas,
                                             const FloorPlan &plan, const KeptRoutes &earlier = {},
                                             const IsCancelled &isCancelled = {});

} // namespace migrascope::graph
