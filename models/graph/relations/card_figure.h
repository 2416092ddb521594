#pragma once

#include "models/graph/figure.h"
#include "models/graph/relations/card_rows.h"

namespace migrascope::graph {

inline constexpr float cardRadius = 7;

/// What shows all its texts in full, within limits.
double widthFor(const TableCard &card);

Figure figureOf(const TableCard &card, const CardRows &rows, double width);
/// Only its name and its mark, for a view from afar.
Figure sketchOf(const TableCard &card, const QSizeF &size);

} // namespace migrascope::graph
