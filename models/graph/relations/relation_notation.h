#pragma once

#include "models/graph/relations/relation_graph.h"

/// The graph for other programs to lay out. Every column is listed, with its type in full.
namespace migrascope::graph {

QString relationsAsDot(const RelationGraph &graph, const QString &title);
/// An `erDiagram`.
QString relationsAsMermaid(const RelationGraph &graph);

} // namespace migrascope::graph
