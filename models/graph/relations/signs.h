#pragma once

#include "models/graph/figure.h"
#include "models/graph/relations/relation_graph.h"

namespace migrascope::graph {

/// `unmarked` for ChangeMark::None.
Ink inkOf(ChangeMark mark, Ink unmarked);
/// A plus, a tilde, an arrow or a minus, `size` wide. Nothing for ChangeMark::None.
Figure signOf(ChangeMark mark, const QPointF &centre, double size, Colour colour);
/// The same on a disc in the colour of the mark.
Figure badgeOf(ChangeMark mark, const QPointF &centre, double diameter);

/// The end of a line that leaves a card at `port`, to the right (1) or the left (-1).
Figure crowsFoot(Multiplicity rows, const QPointF &port, double direction, Pen pen);

} // namespace migrascope::graph
