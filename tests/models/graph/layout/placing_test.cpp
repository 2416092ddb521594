#include "models/graph/layout/dot.h"
#include "tests/models/graph/layout/drawn_graph.h"
#include "tests/support/property.h"
#include "tests/support/test_registry.h"

#include <future>

using namespace migrascope;
using namespace migrascope::graph;
using namespace migrascope::testing;

namespace {

QString faultOfPlacing(const QList<Tile> &tiles, const QList<QRectF> &areas, double gap)
{
    if (areas.size() != tiles.size())
        return "areas are missing";
    for (int one = 0; one < areas.size(); ++one) {
        if (areas[one].size() != tiles[one].size)
            return QString("%1 changed its size").arg(one);
        for (int other = 0; other < one; ++other) {
            const double room = (tiles[one].pin && tiles[other].pin ? 0 : gap) - 0.001;
            if (areas[one].adjusted(-room, -room, room, room).intersects(areas[other]))
                return QString("%1 is too close to %2").arg(one).arg(other);
        }
    }
    return {};
}

QRectF boundsOfAreas(const QList<QRectF> &areas)
{
    return std::accumulate(areas.begin(), areas.end(), QRectF(), std::bit_or());
}

} // namespace

class PlacingTest : public QObject {
    Q_OBJECT

private slots:
    void tilesKeepApartAndTheSameInputGivesTheSameResult()
    {
        const auto property = [] {
            const CardGraph drawn = drawCardGraph(16);
            const PlacingOptions options;
            const QList<QRectF> areas = place(drawn.tiles, drawn.links, options);
            if (areas != place(drawn.tiles, drawn.links, options))
                return QString("it differs");
            return faultOfPlacing(drawn.tiles, areas, options.tileGap);
        };
        QCOMPARE(counterexample(15, property), "");
    }

    void pinsHoldUnlessTheyCoverAnEarlierPin()
    {
        const auto property = [] {
            CardGraph drawn = drawCardGraph(16);
            const int share = 1 + draw(4);
            for (Tile &tile : drawn.tiles) {
                if (draw(4) < share)
                    tile.pin = QPointF{draw(3000) / 2.0 - 300, draw(3000) / 2.0 - 300};
            }
            const QList<QRectF> areas = place(drawn.tiles, drawn.links);
            QList<QRectF> held;
            for (int index = 0; index < areas.size(); ++index) {
                const Tile &tile = drawn.tiles[index];
                const QRectF wish(tile.pin.value_or(QPointF()), tile.size);
                if (!tile.pin || std::ranges::any_of(held, [&](const QRectF &each) { return each.intersects(wish); }))
                    continue;
                if (areas[index] != wish)
                    return QString("%1 moved").arg(index);
                held.append(wish);
            }
            return faultOfPlacing(drawn.tiles, areas, PlacingOptions().tileGap);
        };
        QCOMPARE(counterexample(40, property), "");
    }

    void minorTilesAndLinksDoNotMoveTheOthers()
    {
        const auto property = [] {
            CardGraph drawn = drawCardGraph(10);
            for (int tile = 0; tile < drawn.tiles.size(); ++tile)
                drawn.links.append({tile, tile});
            const QList<QRectF> alone = place(drawn.tiles, drawn.links);
            for (int more = draw(alone.size() + 1); more > 0; --more)
                drawn.tiles.append({.size = {200, 150}, .isMinor = true});
            for (int more = draw(8); more > 0; --more)
                drawn.links.append({.from = draw(drawn.tiles.size()), .to = draw(alone.size()), .isMinor = true});
            const QList<QRectF> areas = place(drawn.tiles, drawn.links);
            if (areas.first(alone.size()) != alone)
                return QString("they moved");
            return faultOfPlacing(drawn.tiles, areas, PlacingOptions().tileGap);
        };
        QCOMPARE(counterexample(20, property), "");
    }

    void aNewTileGoesBesideItsPinnedNeighbour()
    {
        const QSizeF size(200, 100);
        const QList<Tile> tiles{{size, QPointF(0, 0)}, {size, QPointF(5000, 3000)}, {size}};
        QCOMPARE(place(tiles, {{2, 1, 70, 40}}).at(2).topLeft(), QPointF(5200 + PlacingOptions().layerGap, 2970));
    }

    void linksOfASmallTreePointLeft()
    {
        const QList<Link> links{{1, 0}, {2, 0}, {3, 1}, {4, 2}};
        const QList<QRectF> areas = place(QList<Tile>(5, {{200, 140}}), links);
        for (const Link &link : links)
            QVERIFY(areas[link.to].right() < areas[link.from].left());
    }

    void graphvizUntanglesLayers()
    {
        // In the order of their numbers, the leaves of the three branches would alternate.
        std::vector<std::pair<int, int>> edges{{0, 1}, {0, 2}, {0, 3}};
        for (int leaf = 4; leaf < 10; ++leaf)
            edges.emplace_back(1 + leaf % 3, leaf);
        const std::vector<double> middles = arrangeWithDot(std::vector<double>(10, 100), edges);
        for (const auto &[tail, head] : edges) {
            for (const auto &[otherTail, otherHead] : edges) {
                if (tail > 0 && otherTail > 0 && middles[tail] < middles[otherTail])
                    QVERIFY(middles[head] + 100 <= middles[otherHead]);
            }
        }
    }

    void aChainRunsStraightFromPortToPort()
    {
        const QList<QRectF> areas = place({{{200, 300}}, {{150, 90}}, {{180, 140}}}, {{1, 0, 70, 40}, {2, 1, 120, 40}});
        QCOMPARE(areas[1].top() + 70, areas[0].top() + 40);
        QCOMPARE(areas[2].top() + 120, areas[1].top() + 40);
    }

    void theWholeIsShapedLikeAScreen_data()
    {
        QTest::addColumn<int>("tiles");
        QTest::addColumn<int>("links");
        QTest::addColumn<bool>("isStar");
        QTest::newRow("unrelated") << 60 << 0 << false;
        QTest::newRow("small components") << 90 << 35 << false;
        QTest::newRow("star") << 40 << 0 << true;
        QTest::newRow("large star") << 300 << 0 << true;
        QTest::newRow("star that is cut") << 500 << 0 << true;
        QTest::newRow("dense") << 40 << 900 << false;
        QTest::newRow("large") << 2000 << 3000 << false;
    }

    void theWholeIsShapedLikeAScreen()
    {
        QFETCH(int, tiles);
        QFETCH(int, links);
        QFETCH(bool, isStar);
        CardGraph drawn = seededCardGraph(tiles, links);
        for (int tile = 1; isStar && tile < tiles; ++tile)
            drawn.links.append({tile, 0});
        const QList<QRectF> areas = place(drawn.tiles, drawn.links);
        QCOMPARE(faultOfPlacing(drawn.tiles, areas, PlacingOptions().tileGap), "");
        const QRectF all = boundsOfAreas(areas);
        const double aspect = all.width() / all.height();
        QVERIFY2(aspect > 1 && aspect < 2.6, qPrintable(QString::number(aspect)));
        double covered = 0;
        for (const QRectF &area : areas)
            covered += area.width() * area.height();
        QVERIFY(covered > 0.12 * all.width() * all.height());
    }

    void oddSizesArePlacedToo()
    {
        QCOMPARE(place({}, {}), QList<QRectF>());
        const QList<Tile> tiles{{{1, 1}}, {{200, 90000}}, {{70000, 20}}, {{0.5, 0.5}}, {{200, 90000}}};
        QCOMPARE(faultOfPlacing(tiles, place(tiles, {{1, 0}, {2, 0}, {4, 0}, {0, 4}}), PlacingOptions().tileGap), "");
    }

    void threadsAgree()
    {
        const CardGraph drawn = seededCardGraph(14, 20);
        const auto work = [&drawn] { return place(drawn.tiles, drawn.links); };
        std::vector<std::future<QList<QRectF>>> results(4);
        std::ranges::generate(results, [&work] { return std::async(std::launch::async, work); });
        const QList<QRectF> expected = work();
        for (std::future<QList<QRectF>> &result : results)
            QCOMPARE(result.get(), expected);
    }

    void cancellingGivesNothing()
    {
        CardGraph drawn = seededCardGraph(20, 30);
        int asked = 0;
        const PlacingOptions options{.isCancelled = [&asked] { return ++asked > 2; }};
        QVERIFY(place(drawn.tiles, drawn.links, options).isEmpty());
        for (Tile &tile : drawn.tiles)
            tile.pin = QPointF();
        asked = 0;
        QVERIFY(place(drawn.tiles, drawn.links, options).isEmpty());
    }
};

MIGRASCOPE_TEST(PlacingTest)
#include "placing_test.moc"
