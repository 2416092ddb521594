#include "models/graph/relations/floor_plan.h"

#include "models/graph/relations/card_rows.h"

#include <numeric>

namespace migrascope::graph {

std::optional<FloorPlan> planFloor(const Atlas &atlas, const FloorPlan &known, const QStringList &precedence,
                                   const IsCancelled &isCancelled)
{
    const QList<Seat> &seats = atlas.seats();
    QHash<QString, qsizetype> ranks;
    for (qsizetype i = 0; i < precedence.size(); ++i)
        ranks.insert(precedence.at(i), i);
    QList<int> order(seats.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::stable_sort(order, {}, [&](int seat) { return ranks.value(seats.at(seat).key, precedence.size()); });

    QList<Tile> tiles;
    QList<int> tileOf(seats.size());
    for (const int index : std::as_const(order)) {
        const Seat &seat = seats.at(index);
        tileOf[index] = static_cast<int>(tiles.size());
        tiles << Tile{.size = {seat.width, heightFor(seat.rows)}, .isMinor = seat.isVacant};
        if (known.contains(seat.key))
            tiles.last().pin = known.value(seat.key);
    }
    QList<Link> links;
    for (const Link &link : atlas.links())
        links << Link{tileOf.at(link.from), tileOf.at(link.to), link.fromPort, link.toPort, link.isMinor};

    const QList<QRectF> areas = place(tiles, links, {.isCancelled = isCancelled});
    if (areas.size() != tiles.size())
        return std::nullopt;
    FloorPlan plan = known;
    for (qsizetype i = 0; i < seats.size(); ++i)
        plan.insert(seats.at(i).key, areas.at(tileOf.at(i)).topLeft());
    return plan;
}

FloorPlan carriedOver(FloorPlan plan, const Atlas &earlier, const Atlas &atlas)
{
    QHash<QString, QStringList> goneByOrigin;
    for (const Seat &seat : earlier.seats()) {
        if (!atlas.seat(seat.key) && plan.contains(seat.key))
            goneByOrigin[seat.origin] << seat.key;
    }
    for (const Seat &seat : atlas.seats()) {
        QStringList &gone = goneByOrigin[seat.origin];
        if (!plan.contains(seat.key) && !gone.isEmpty())
            plan.insert(seat.key, plan.take(gone.takeFirst()));
    }
    return plan;
}

} // namespace migrascope::graph
