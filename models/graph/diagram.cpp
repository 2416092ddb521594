#include "models/graph/diagram.h"

namespace migrascope::graph {

QRectF Diagram::bounds() const
{
    QRectF all;
    for (const Node &node : nodes)
        all |= node.area;
    for (const Edge &edge : edges) {
        for (const QPointF &point : edge.line.points)
            all |= QRectF(point, QSizeF(1, 1));
    }
    return all;
}

} // namespace migrascope::graph
