#include "tests/support/disk.h"
#include "tests/support/test_registry.h"
#include "tests/views/user.h"
#include "views/relations/relations_page.h"

#include <QContextMenuEvent>
#include <QMenu>
#include <QSignalSpy>
#include <QTabBar>

using namespace migrascope;
using namespace migrascope::testing;

namespace {

class RelationsUser : public User {
public:
    RelationsUser(const QString &path, const QString &migration)
    {
        open(path, migration);
        press({"Ctrl+4"});
        settle();
    }

    RelationsPage &relations() { return *window().findChild<RelationsPage *>(); }
    RelationsView &view() { return part<RelationsView>("Relations"); }

    void settle() { QTRY_VERIFY_WITH_TIMEOUT(!relations().isDrawing(), 60000); }

    /// Each with the sign of its change.
    QString tables()
    {
        settle();
        QStringList names;
        for (const graph::TableCard &card : view().picture().graph.cards)
            names << QStringList{"", "+", "~", ">", "-"}.at(static_cast<int>(card.mark)) + card.name;
        return names.join(u' ');
    }

    QRectF areaOf(const QString &table)
    {
        settle();
        return view().diagram()->nodes.value(view().picture().graph.indexOf("1:" + table)).area;
    }

    /// Row -1 is the head.
    QPoint pixelOf(const QString &table, int row = -1)
    {
        const QPointF point = areaOf(table).topLeft() + QPointF(60, graph::middleOfRow(row));
        return ((point - view().visibleArea().topLeft()) * view().zoom()).toPoint();
    }

    void pick(const QString &table) { QTest::mouseClick(view().viewport(), Qt::LeftButton, {}, pixelOf(table)); }

    void drag(const QString &table, const QPoint &by)
    {
        const QPoint start = pixelOf(table);
        QTest::mousePress(view().viewport(), Qt::LeftButton, {}, start);
        QTest::mouseMove(view().viewport(), start + by / 2);
        QTest::mouseMove(view().viewport(), start + by);
        QTest::mouseRelease(view().viewport(), Qt::LeftButton, {}, start + by);
    }
};

Files chainOfTables()
{
    return {{"1_start.up.sql", "create table a (id int primary key);\n"
                               "create table b (id int primary key,\n a_id int references a);\n"
                               "create table old (n int);"},
            {"2_grow.up.sql", "create table c (b_id int references b);"},
            {"3_tidy.up.sql", "drop table old; alter table a add note text;"}};
}

} // namespace

class RelationsPageTest : public QObject {
    Q_OBJECT

private slots:
    void theNewestSelectionIsDrawnAndTablesStay()
    {
        const Project project(chainOfTables());
        RelationsUser user(project.path(), "1");
        QCOMPARE(user.tables(), "+a +b +old");
        const QRectF b = user.areaOf("b");

        const OutlinePtr outline = user.selection().outline;
        for (const Selection &each : {Selection{outline, 1, 1}, Selection{outline, 2, 2}, Selection{outline, 1, 2}})
            user.window().navigator().select(each);
        QCOMPARE(user.tables(), "~a b +c -old");
        QCOMPARE(user.areaOf("b"), b);
        user.window().navigator().select(Selection::of(outline));
        QCOMPARE(user.tables(), "a b c");
    }

    void aDraggedTableIsThereNextTimeUntilTheLayoutIsReset()
    {
        const Project project(chainOfTables());
        QRectF home;
        QRectF moved;
        {
            RelationsUser user(project.path(), "2");
            home = user.areaOf("a");
            user.drag("a", {-30, -20});
            moved = user.areaOf("a");
            QVERIFY(moved != home);
        }
        RelationsUser user(project.path(), "2");
        QCOMPARE(user.areaOf("a"), moved);
        user.choose("Reset Layout");
        QCOMPARE(user.areaOf("a"), home);
    }

    void aLayoutThatCannotBeStoredIsReported()
    {
        const Project project(chainOfTables());
        RelationsUser user(project.path(), "2");
        const FullDisk disk(10);
        user.drag("a", {-30, -20});
        user.settle();
        QVERIFY2(user.notices().contains("cannot be written"), qPrintable(user.notices()));
    }

    void focusNarrowsToTheNeighbours()
    {
        const Project project(chainOfTables());
        RelationsUser user(project.path(), "2");
        user.pick("a");
        user.press({"N"});
        QCOMPARE(user.tables(), "a b");
        user.clickTab("Depth of the focus", 1);
        QCOMPARE(user.tables(), "a b +c");
        user.view().setFocus();
        user.press({"N"});
        QCOMPARE(user.tables(), "a b +c old");
    }

    void aColumnLeadsToItsSource()
    {
        const Project project(chainOfTables());
        RelationsUser user(project.path(), "3");
        const QSignalSpy spans(&user.window().navigator(), &Navigator::spanRequested);
        user.pick("b");
        QTest::mouseDClick(user.view().viewport(), Qt::LeftButton, {}, user.pixelOf("b", 1));
        QCOMPARE(user.page(), page::source);
        QCOMPARE(user.selection().first, 0);
        QCOMPARE(spans.last().first().value<Span>().start().line, 3);
    }

    void aTableOrColumnLeadsToItsHistory()
    {
        const Project project(chainOfTables());
        RelationsUser user(project.path(), "3");
        const TablePtr b = user.selection().after().table("b");
        user.pick("b");
        user.press({"H"});
        QCOMPARE(user.page(), page::schema);
        QCOMPARE(user.window().navigator().chosenObject(), b->id);

        user.press({"Ctrl+4"});
        QContextMenuEvent click(QContextMenuEvent::Mouse, user.pixelOf("b", 1), {});
        QCoreApplication::sendEvent(user.view().viewport(), &click);
        auto *menu = qobject_cast<QMenu *>(QApplication::activePopupWidget());
        QVERIFY(menu);
        for (const Qt::Key key : {Qt::Key_Down, Qt::Key_Down, Qt::Key_Return})
            QTest::keyClick(menu, key);
        QCOMPARE(user.window().navigator().chosenObject(), b->columns.at(1).id);
    }

    void everyFormIsExported()
    {
        const Project project(chainOfTables());
        RelationsUser user(project.path(), "3");
        const QMap<QString, QByteArray> signs{
            {"svg", "<svg"}, {"png", "PNG"}, {"pdf", "%PDF"}, {"mmd", "old (removed)"}, {"dot", "<s>old</s>"}};
        const Exports exports = user.relations().exports();
        QCOMPARE(exports.size(), signs.size());
        for (const Export &each : exports)
            QVERIFY(each.content().value_or("").contains(signs.value(each.fileName.right(3), "unexpected")));
    }
};

MIGRASCOPE_TEST(RelationsPageTest)
#include "relations_page_test.moc"
