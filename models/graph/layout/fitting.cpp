#include "models/graph/layout/fitting.h"

#include "models/graph/layout/box_index.h"

#include <deque>
#include <map>
#include <set>

namespace migrascope::graph {
namespace {

class Fitter {
public:
    Fitter(const QList<Tile> &tiles, const QList<Link> &links, const PlacingOptions &options)
        : m_tiles(tiles),
          m_options(options),
          m_index(tiles.size()),
          m_links(tiles.size()),
          m_areas(tiles.size()),
          m_isPlaced(tiles.size())
    {
        for (const Link &link : links) {
            m_links[link.from].push_back(link);
            m_links[link.to].push_back(link);
        }
    }

    QList<QRectF> run(const QList<QRectF> &wishes)
    {
        const int count = static_cast<int>(m_tiles.size());
        for (int tile = 0; tile < count; ++tile) {
            if (const std::optional<QPointF> &pin = m_tiles[tile].pin)
                putIfFree(tile, *pin, 0);
        }
        for (int tile = 0; tile < wishes.size(); ++tile) {
            if (!m_tiles[tile].pin && !wishes[tile].isNull())
                putIfFree(tile, wishes[tile].topLeft(), m_options.tileGap);
        }
        for (int tile = 0; tile < count && !isCancelled(); ++tile) {
            if (!m_isPlaced[tile] && (m_tiles[tile].pin || !wishes.value(tile).isNull()))
                putNear(tile, {m_tiles[tile].pin ? *m_tiles[tile].pin : wishes[tile].topLeft()});
        }
        spread();
        const QPointF spare = spareCorner();
        for (int tile = 0; tile < count && !isCancelled(); ++tile) {
            if (!m_isPlaced[tile]) {
                putNear(tile, {spare});
                spread();
            }
        }
        return isCancelled() ? QList<QRectF>() : m_areas;
    }

private:
    bool isCancelled() const { return m_options.isCancelled && m_options.isCancelled(); }

    /// Where tiles go that have no placed neighbour: to the last one without links, or else below everything.
    QPointF spareCorner() const
    {
        for (qsizetype tile = m_tiles.size() - 1; tile >= 0; --tile) {
            if (m_isPlaced[tile] && m_links[tile].empty())
                return m_areas[tile].topLeft();
        }
        return m_index.bounds().bottomLeft();
    }

    /// Places the neighbours of the newly placed tiles, and then theirs.
    void spread()
    {
        for (; !m_fresh.empty() && !isCancelled(); m_fresh.pop_front()) {
            for (const Link &link : m_links[m_fresh.front()]) {
                for (const int tile : {link.from, link.to}) {
                    if (!m_isPlaced[tile])
                        putNear(tile, placesBesideNeighbours(tile));
                }
            }
        }
    }

    std::vector<QPointF> placesBesideNeighbours(int tile) const
    {
        const QSizeF size = m_tiles[tile].size;
        std::vector<QPointF> places;
        for (const Link &link : m_links[tile]) {
            const bool isFrom = link.from == tile;
            const int other = isFrom ? link.to : link.from;
            if (!m_isPlaced[other])
                continue;
            const QRectF &area = m_areas[other];
            const double top = area.top() + (isFrom ? link.toPort : link.fromPort).value_or(area.height() / 2) -
                               (isFrom ? link.fromPort : link.toPort).value_or(size.height() / 2);
            const QPointF right(area.right() + m_options.layerGap, top);
            const QPointF left(area.left() - m_options.layerGap - size.width(), top);
            places.push_back(isFrom ? right : left);
            places.push_back(isFrom ? left : right);
        }
        return places;
    }

    void put(int tile, QPointF corner)
    {
        m_areas[tile] = {corner, m_tiles[tile].size};
        m_isPlaced[tile] = true;
        m_index.add(m_areas[tile]);
        m_fresh.push_back(tile);
    }

    void putIfFree(int tile, QPointF corner, double gap)
    {
        if (m_index.boxIn(QRectF(corner, m_tiles[tile].size).adjusted(-gap, -gap, gap, gap)) < 0)
            put(tile, corner);
    }

    /// Steps aside from each box that is in the way, the nearest places first. Beyond the outermost box there is room.
    void putNear(int tile, const std::vector<QPointF> &ideals)
    {
        const QSizeF size = m_tiles[tile].size;
        const double gapX = std::max(m_options.layerGap, m_options.tileGap);
        const double gapY = m_options.tileGap;
        struct Candidate {
            QPointF corner;
            QPointF ideal;
        };
        std::multimap<double, Candidate> candidates;
        for (const QPointF &ideal : ideals)
            candidates.insert({0, {ideal, ideal}});
        std::set<int> avoided;
        while (!candidates.empty()) {
            const auto [corner, ideal] = candidates.extract(candidates.begin()).mapped();
            const int blocker = m_index.boxIn(QRectF(corner, size).adjusted(-gapX, -gapY, gapX, gapY));
            if (blocker < 0) {
                put(tile, corner);
                return;
            }
            if (!avoided.insert(blocker).second)
                continue;
            const QRectF &box = m_index.at(blocker);
            for (const QPointF &next :
                 {QPointF(corner.x(), box.bottom() + gapY), QPointF(box.right() + gapX, corner.y()),
                  QPointF(corner.x(), box.top() - gapY - size.height()),
                  QPointF(box.left() - gapX - size.width(), corner.y())})
                candidates.insert({(next - ideal).manhattanLength(), {next, ideal}});
        }
        put(tile, m_index.bounds().topRight() + QPointF(gapX, 0));
    }

    const QList<Tile> &m_tiles;
    const PlacingOptions &m_options;
    BoxIndex m_index;
    std::vector<std::vector<Link>> m_links;
    QList<QRectF> m_areas;
    std::vector<bool> m_isPlaced;
    std::deque<int> m_fresh;
};

} // namespace

QList<QRectF> fitAroundPins(const QList<Tile> &tiles, const QList<Link> &links, const QList<QRectF> &wishes,
                            const PlacingOptions &options)
{
    return Fitter(tiles, links, options).run(wishes);
}

} // namespace migrascope::graph
