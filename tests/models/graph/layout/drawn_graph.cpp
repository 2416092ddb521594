#include "tests/models/graph/layout/drawn_graph.h"

#include "tests/support/property.h"

#include <QRandomGenerator>

namespace migrascope::testing {

QList<graph::Connection> CardGraph::connections() const
{
    QList<graph::Connection> all;
    for (const graph::Link &link : links)
        all.append({link.from, link.to, *link.fromPort, *link.toPort});
    return all;
}

CardGraph cardGraph(int tiles, int links, const std::function<int(int)> &pick)
{
    constexpr double firstRow = 42;
    constexpr double rowHeight = 20;
    CardGraph made;
    QList<int> rows;
    for (int tile = 0; tile < tiles; ++tile) {
        rows.append(1 + pick(12));
        made.tiles.append(Tile{{150 + pick(600) / 4.0, firstRow + rowHeight * rows.back() + 12}});
    }
    for (int link = 0; link < links; ++link) {
        const int from = pick(tiles);
        made.links.append({from, pick(tiles), firstRow + rowHeight * (1 + pick(rows[from])), firstRow});
    }
    return made;
}

CardGraph drawCardGraph(int mostTiles)
{
    const int tiles = 1 + draw(mostTiles);
    return cardGraph(tiles, draw(tiles + tiles), draw);
}

CardGraph seededCardGraph(int tiles, int links)
{
    QRandomGenerator dice(1);
    return cardGraph(tiles, links, [&dice](int count) { return dice.bounded(count); });
}

} // namespace migrascope::testing
