#pragma once

#include "models/graph/diagram.h"

namespace migrascope::testing {

/// Nodes of 160 by 100, 300 and 200 apart, with the keys "COLUMN,ROW". Each has an edge to the one at its left.
/// Figure, sketch and dot have the inks Added, Changed and Removed, so that a pixel tells which is drawn.
inline graph::DiagramPtr gridDiagram(int columns, int rows, int firstColumn = 0)
{
    using namespace graph;
    Diagram diagram{.title = "Grid"};
    for (int row = 0; row < rows; ++row) {
        for (int column = firstColumn; column < columns; ++column) {
            const QString key = QStringLiteral("%1,%2").arg(column).arg(row);
            const QRectF area(300 * column, 200 * row, 160, 100);
            const QRectF own({}, area.size());
            const int index = static_cast<int>(diagram.nodes.size());
            diagram.nodes << Node{.key = key,
                                  .name = "table " + key,
                                  .area = area,
                                  .figure = {Box{own, 6, 6, {Ink::Added}}, Label{{8, 4, 144, 20}, key}},
                                  .sketch = {Box{own, 6, 6, {Ink::Changed}}},
                                  .toolTip = "<b>" + key + "</b>",
                                  .mark = {Ink::Removed},
                                  .keywords = {QStringLiteral("column_%1").arg(column)}};
            const QPointF end(area.left(), area.center().y());
            if (column > firstColumn)
                diagram.edges << Edge{index, index - 1, {{end, end - QPointF(140, 0)}, {{Ink::Line}, 4}}, {}, "edge"};
        }
    }
    return std::make_shared<const Diagram>(diagram);
}

} // namespace migrascope::testing
