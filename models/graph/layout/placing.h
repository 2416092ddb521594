#pragma once

#include "models/graph/layout/cancellation.h"

#include <QList>
#include <QRectF>

#include <optional>

namespace migrascope::graph {

struct Tile {
    QSizeF size{};
    /// Where its top left has to be. Of two pinned tiles that overlap, the later one moves to a free place nearby.
    std::optional<QPointF> pin{};
    /// Seldom shown. The others are laid out without it, so that they have no gaps, and it is fitted in afterwards.
    bool isMinor = false;
};

/// Indexes of tiles. `to` stands to the left of `from`, unless the other side makes for a clearer picture. Links may
/// repeat, and form loops and cycles.
struct Link {
    int from = 0;
    int to = 0;
    /// The heights of the line's ends below the tops of their tiles, so that it can run straight. Else the middles.
    std::optional<double> fromPort{};
    std::optional<double> toPort{};
    /// Only counts for fitting in minor tiles.
    bool isMinor = false;
};

struct PlacingOptions {
    /// The room for lines between two layers of tiles. It grows where many lines pass.
    double layerGap = 88;
    /// The least room around a tile that is not pinned.
    double tileGap = 36;
    /// The width of the whole, in heights, to aim for.
    double aspect = 2;
    IsCancelled isCancelled{};
};

/// One area for each tile, none overlapping another, or no areas if cancelled. The same input gives the same result.
/// Where most tiles are pinned, the others go near their neighbours; else the pins only displace what they cover.
/// Any thread may call it.
QList<QRectF> place(const QList<Tile> &tiles, const QList<Link> &links, const PlacingOptions &options = {});

} // namespace migrascope::graph
