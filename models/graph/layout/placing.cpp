#include "models/graph/layout/placing.h"

#include "models/graph/layout/arranging.h"
#include "models/graph/layout/fitting.h"
#include "models/graph/layout/packing.h"

#include <algorithm>
#include <cmath>

namespace migrascope::graph {
namespace {

/// As many as a graph of that size leaves time for, and as the group has ways to differ.
int attemptsFor(const TileGroup &group, qsizetype graphSize)
{
    const qsizetype affordable = 3200 / graphSize;
    const qsizetype useful = 3 * std::ssize(group.members) / 2 - 2;
    return static_cast<int>(std::max<qsizetype>(1, std::min(affordable, useful)));
}

QList<QRectF> placeAfresh(const QList<Tile> &tiles, const QList<Link> &links, const PlacingOptions &options)
{
    std::vector<bool> isLinked(tiles.size());
    for (const Link &link : links)
        isLinked[link.from] = isLinked[link.to] = true;

    const qsizetype graphSize =
        tiles.size() + std::ranges::count_if(links, [](const Link &link) { return link.from != link.to; });
    const std::vector<TileGroup> groups = groupsOf(tiles, links);
    QList<QRectF> areas(tiles.size());
    std::vector<PackedBlock> blocks;
    for (const TileGroup &group : groups) {
        const std::vector<QRectF> arranged = arrange(group, attemptsFor(group, graphSize), options);
        if (options.isCancelled && options.isCancelled())
            return {};
        QSizeF size(1, 1);
        for (size_t member = 0; member < arranged.size(); ++member) {
            areas[group.members[member]] = arranged[member];
            size = size.expandedTo({arranged[member].right(), arranged[member].bottom()});
        }
        const bool isLoose = !isLinked[group.members.front()];
        const double street = std::min(240.0, 3.0 * static_cast<double>(group.neighbours.size()));
        const double gap = isLoose ? options.tileGap : std::max(options.layerGap, options.tileGap) + street;
        blocks.push_back({{std::ceil(size.width() + gap), std::ceil(size.height() + gap)}, group.neighbours, isLoose});
    }
    const std::vector<QPointF> corners = pack(blocks, options.aspect);
    for (size_t group = 0; group < groups.size(); ++group) {
        for (const int tile : groups[group].members)
            areas[tile].translate(corners[group]);
    }
    return areas;
}

/// With null areas for the minor tiles, unless they are the majority.
QList<QRectF> placeMajorTiles(const QList<Tile> &tiles, const QList<Link> &links, const PlacingOptions &options)
{
    QList<Tile> majorTiles;
    QList<int> numbers;
    for (const Tile &tile : tiles) {
        numbers.append(tile.isMinor ? -1 : static_cast<int>(majorTiles.size()));
        if (!tile.isMinor)
            majorTiles.append(tile);
    }
    if (2 * majorTiles.size() < tiles.size())
        return placeAfresh(tiles, links, options);
    QList<Link> majorLinks;
    std::vector<bool> hasLoop(majorTiles.size());
    for (const Link &link : links) {
        if (!link.isMinor && numbers[link.from] >= 0 && numbers[link.to] >= 0)
            majorLinks.append({numbers[link.from], numbers[link.to], link.fromPort, link.toPort});
        // A loop draws nothing together, but gets a tile the room that lines need.
        for (const int end : {numbers[link.from], numbers[link.to]}) {
            if (end >= 0 && !hasLoop[end]) {
                hasLoop[end] = true;
                majorLinks.append({end, end});
            }
        }
    }
    const QList<QRectF> placed = placeAfresh(majorTiles, majorLinks, options);
    QList<QRectF> areas;
    for (qsizetype tile = 0; tile < tiles.size() && !placed.isEmpty(); ++tile)
        areas.append(placed.value(numbers[tile]));
    return areas;
}

} // namespace

QList<QRectF> place(const QList<Tile> &tiles, const QList<Link> &links, const PlacingOptions &options)
{
    const qsizetype pinned = std::ranges::count_if(tiles, [](const Tile &tile) { return tile.pin.has_value(); });
    if (2 * pinned >= tiles.size())
        return fitAroundPins(tiles, links, {}, options);
    const QList<QRectF> wishes = placeMajorTiles(tiles, links, options);
    return wishes.isEmpty() ? wishes : fitAroundPins(tiles, links, wishes, options);
}

} // namespace migrascope::graph
