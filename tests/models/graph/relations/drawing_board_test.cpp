#include "tests/models/graph/relations/sql_history.h"
#include "tests/support/disk.h"
#include "tests/support/test_registry.h"

#include <span>

using namespace migrascope;
using namespace migrascope::graph;
using namespace migrascope::testing;

namespace {

QByteArray threeTables()
{
    return "create table a (id int primary key); create table b (id int primary key, a_id int references a);"
           "create table c (b_id int references b);";
}

/// By name.
QMap<QString, QRectF> areasAfter(DrawingBoard &board, const Schema &schema)
{
    QMap<QString, QRectF> areas;
    const RelationPicture picture = board.draw(schema, schema, {}).value_or(RelationPicture());
    for (const Node &node : picture.diagram->nodes)
        areas.insert(node.name, node.area);
    return areas;
}

QMap<QString, QRectF> surveyed(DrawingBoard &board, const History &history)
{
    board.survey(history);
    return areasAfter(board, history.latest());
}

bool anyOverlap(const QList<QRectF> &areas)
{
    for (qsizetype i = 0; i < areas.size(); ++i) {
        if (std::ranges::any_of(areas.first(i), [&](const QRectF &other) { return other.intersects(areas.at(i)); }))
            return true;
    }
    return false;
}

QStringList textsOn(const Node &node)
{
    QStringList texts;
    for (const Shape &shape : node.figure) {
        if (const auto *label = std::get_if<Label>(&shape))
            texts << label->text;
    }
    return texts;
}

} // namespace

class DrawingBoardTest : public QObject {
    Q_OBJECT

private slots:
    void cardsNeverOverlapAndHoldTheirPlaces_data()
    {
        QTest::addColumn<QString>("example");
        for (const char *name : {"accounts", "catalog", "clinic", "helpdesk", "rentals", "shop"})
            QTest::newRow(name) << name;
    }

    void cardsNeverOverlapAndHoldTheirPlaces()
    {
        QFETCH(const QString, example);
        const History history = loadHistory(allFormats(), examplePath(example));
        DrawingBoard board;
        board.survey(history);
        QHash<ObjectId, QPointF> corners;
        qsizetype lines = 0;
        for (size_t last = 0; last < history.migrations.size(); ++last) {
            for (size_t first = 0; first <= last; ++first) {
                const RelationPicture picture =
                    board.draw(history.migrations[first].before, history.migrations[last].after(), {})
                        .value_or(RelationPicture());
                QList<QRectF> areas;
                for (const Node &node : picture.diagram->nodes) {
                    const TablePtr table = picture.graph.cards.at(areas.size()).table;
                    areas << node.area;
                    if (!table)
                        continue;
                    QCOMPARE(node.area.topLeft(), corners.value(table->id, node.area.topLeft()));
                    corners.insert(table->id, node.area.topLeft());
                }
                QVERIFY(!anyOverlap(areas));
                lines += picture.diagram->edges.size();
            }
        }
        QVERIFY(corners.size() >= 3);
        QVERIFY(lines > 0);
    }

    void whatIsGoneLeavesNoTraceInTheLayoutOfTheRest()
    {
        DrawingBoard plain;
        DrawingBoard eventful;
        const History history = sqlHistory(
            {threeTables(), "create table d (a_id int references a, b_id int references b)", "drop table d"});
        const QMap<QString, QRectF> areas = surveyed(eventful, history);
        QCOMPARE(areas, surveyed(plain, sqlHistory({threeTables()})));
        QVERIFY(areas["a"].right() < areas["b"].left() && areas["b"].right() < areas["c"].left());
    }

    void aLineRunsFromColumnToColumn()
    {
        const History history = sqlHistory({"create table a (n int, id int primary key);"
                                            "create table b (x int, y int, a_id int references a);"});
        DrawingBoard board;
        board.survey(history);
        const DiagramPtr diagram =
            board.draw(history.latest(), history.latest(), {}).value_or(RelationPicture()).diagram;
        const QList<QPointF> line = diagram->edges.first().line.points;
        for (const auto &[tip, card, row] : {std::tuple(line.first(), diagram->nodes.at(1).area, 2),
                                             std::tuple(line.last(), diagram->nodes.at(0).area, 1)}) {
            QCOMPARE(tip.y(), card.top() + middleOfRow(row));
            QVERIFY(tip.x() == card.left() || tip.x() == card.right());
        }
    }

    void aLongTableShowsItsKeysAndChangesAndCountsTheRest()
    {
        QByteArray sql = "create table p (id int primary key); create table long (";
        for (int i = 0; i < 200; ++i)
            sql += "c" + QByteArray::number(i) + " int, ";
        const History history = sqlHistory({sql + "p_id int references p);", "alter table long drop c150"});
        DrawingBoard board;
        board.survey(history);
        const auto picture = board.draw(history.migrations[1].before, history.latest(), {}).value_or(RelationPicture());
        const QStringList texts = textsOn(picture.diagram->nodes.first());
        QVERIFY(texts.contains("c0") && texts.contains("c150") && texts.contains("p_id"));
        QVERIFY(texts.last().startsWith("186 more column"));
    }

    void aRebuiltOrRemadeTableHasThePlaceOfItsPredecessor()
    {
        const History history = sqlHistory({threeTables(),
                                            "create table fresh (b_id int references b, n int); drop table c;"
                                            "alter table fresh rename to c;",
                                            "drop table c", "create table c (other text)"},
                                           Dialect::Sqlite);
        DrawingBoard board;
        const QPointF corner = surveyed(board, history)["c"].topLeft();
        QCOMPARE(areasAfter(board, history.migrations[0].after())["c"].topLeft(), corner);
        QCOMPARE(areasAfter(board, history.migrations[1].after())["c"].topLeft(), corner);
        QCOMPARE(Atlas(history).seats().size(), 3);
    }

    void everyFocusOfEveryRangeCanBeDrawnWhileTargetsComeAndGo()
    {
        const History history = sqlHistory({"create table early (a int references t (id), b int references v (n))",
                                            "create table t (id int primary key); create view v as select 1 as n;",
                                            "drop table t", "create table late (a int references t (id))",
                                            "drop table early; create table t (id int primary key);"},
                                           Dialect::Sqlite);
        DrawingBoard board;
        board.survey(history);
        for (const Migration &first : history.migrations) {
            for (const Migration &last : std::span(&first, &history.migrations.back() + 1)) {
                const RelationPicture whole = board.draw(first.before, last.after(), {}).value_or(RelationPicture());
                for (const TableCard &card : whole.graph.cards) {
                    const auto near = board.draw(first.before, last.after(), {}, {card.key, 1});
                    QVERIFY(near && near->graph.indexOf(card.key) >= 0);
                }
            }
        }
    }

    void anEditMovesNothingNeedlessly()
    {
        DrawingBoard board;
        const auto first = surveyed(board, sqlHistory({threeTables()}));
        surveyed(board, sqlHistory({"create table a (id int primary"}));
        const auto grown = surveyed(board, sqlHistory({"create table early (n int);" + threeTables(),
                                                       "create table d (a_id int references a)"}));
        for (const QString &name : first.keys())
            QCOMPARE(grown[name], first[name]);
        QVERIFY(!anyOverlap(grown.values()));
        const auto renamed = surveyed(board, sqlHistory({"create table early (n int);" + threeTables(),
                                                         "create table e (a_id int references a)"}));
        QCOMPARE(renamed["e"], grown["d"]);
    }

    void aMovedTableOverlapsNothingAtAnyPoint()
    {
        const History history = sqlHistory({threeTables(), "create table late (n int)"});
        DrawingBoard board;
        const auto home = surveyed(board, history);
        areasAfter(board, history.migrations[0].after());
        QVERIFY(board.move("1:a", home["late"].topLeft()));
        QVERIFY(board.move("1:b", home["c"].topLeft()));
        const auto moved = areasAfter(board, history.latest());
        QCOMPARE(moved["a"].topLeft(), home["late"].topLeft());
        QCOMPARE(moved["c"], home["c"]);
        QVERIFY(!anyOverlap(moved.values()));
    }

    void aMoveIsRememberedUntilItIsReset()
    {
        const Project folder;
        const History history = sqlHistory({threeTables()});
        const LayoutStore store(folder.path("layouts"), "/one");
        DrawingBoard board(store);
        const auto home = surveyed(board, history);
        QVERIFY(board.move("1:a", {-900, -700}));

        DrawingBoard other(LayoutStore(folder.path("layouts"), "/other"));
        QCOMPARE(surveyed(other, history), home);
        DrawingBoard later(store);
        QCOMPARE(surveyed(later, history)["a"].topLeft(), QPointF(-900, -700));
        QVERIFY(later.reset());
        QCOMPARE(areasAfter(later, history.latest()), home);
        QVERIFY(filesBelow(folder.path()).isEmpty());
    }

    /// Users have such files. Never change this one; add the next version beside it.
    void aLayoutOfVersionOneOpens()
    {
        const Project folder(Files{{"8a5edab282632443219e051e4ade2d1d5bbc671c781051bf1437897cbdfea0f1.json",
                                    R"({"formatVersion": 1, "history": "/", "tables":
                                        {"1:a": [1000, -20], "1:b": [0, 500], "1:c": ["x", 1e300]}})"}});
        DrawingBoard board(LayoutStore(folder.path(), "/"));
        const auto areas = surveyed(board, sqlHistory({threeTables()}));
        QCOMPARE(areas["a"].topLeft(), QPointF(1000, -20));
        QCOMPARE(areas["b"].topLeft(), QPointF(0, 500));
        QVERIFY(QRectF(-5000, -5000, 10000, 10000).contains(areas["c"]));
    }

    void aLaterVersionIsNeitherReadNorOverwritten()
    {
        const Project folder;
        const LayoutStore store(folder.path(), "/");
        const QByteArray later = R"({"formatVersion": 2, "tables": {"1:a": [1, 2]}})";
        folder.write(store.path().section(u'/', -1), later);
        QVERIFY(store.read().isEmpty());
        QVERIFY(!store.write({{"1:a", {3, 4}}}));
        QVERIFY(!store.write({}));
        QCOMPARE(bytesAt(store.path()), later);
    }
};

MIGRASCOPE_TEST(DrawingBoardTest)
#include "drawing_board_test.moc"
