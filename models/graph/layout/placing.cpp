#include "models/graph/layout/placing.h"

#include <algorithm>
#include <cmath>

namespace migrascope::graph {

QList<QRectF> place(const QList<Tile> &tiles, const QList<Link> &, const PlacingOptions &options)
{
    QSizeF cell(0, 0);
    for (const Tile &tile : tiles)
        cell = cell.expandedTo(tile.size + QSizeF(options.layerGap, options.tileGap));
    const int columns = std::max(1, static_cast<int>(std::sqrt(tiles.size() * options.aspect)));
    QList<QRectF> areas;
    for (const Tile &tile : tiles) {
        const qsizetype row = areas.size() / columns;
        areas.append(
            {tile.pin.value_or(QPointF(areas.size() % columns * cell.width(), row * cell.height())), tile.size});
    }
    return areas;
}

} // namespace migrascope::graph
