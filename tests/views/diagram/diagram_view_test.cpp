#include "tests/support/test_registry.h"
#include "tests/views/diagram/grid_diagram.h"
#include "views/diagram/diagram_search.h"
#include "views/diagram/diagram_view.h"
#include "views/diagram/figure_painter.h"
#include "views/diagram/overview_map.h"
#include "views/theme/colors.h"

#include <QApplication>
#include <QSignalSpy>
#include <QTextDocumentFragment>
#include <QToolTip>

using namespace migrascope;
using namespace migrascope::testing;

class DiagramViewTest : public QObject {
    Q_OBJECT

    std::unique_ptr<QWidget> m_window;
    DiagramView *m_view = nullptr;
    DiagramSearch *m_search = nullptr;

    QWidget *viewport() const { return m_view->viewport(); }
    QColor pixelAt(const QPoint &place) const { return viewport()->grab().toImage().pixelColor(place); }
    QColor ink(graph::Ink ink) const { return colorOf({ink}, schemeOf(m_view->palette())); }
    QPoint leftEdgeOf(const QString &key) const { return m_view->placeOf(key) - QPoint(150, 0); }

    void press(Qt::Key key, Qt::KeyboardModifiers modifiers = {}) const
    {
        QTest::keyClick(m_window->windowHandle(), key, modifiers);
    }

    void pointAt(const QPoint &place) const
    {
        QTest::mouseMove(m_window->windowHandle(), viewport()->mapTo(m_window.get(), place));
    }

    static void drag(QWidget *widget, const QPoint &from, const QPoint &by)
    {
        QTest::mousePress(widget, Qt::LeftButton, {}, from);
        QTest::mouseMove(widget, from + by / 2);
        QTest::mouseMove(widget, from + by);
        QTest::mouseRelease(widget, Qt::LeftButton, {}, from + by);
    }

    void turnWheel(const QPoint &place, int notches) const
    {
        QWheelEvent event(place, viewport()->mapToGlobal(place), {}, {0, 120 * notches}, {}, {}, Qt::NoScrollPhase,
                          false);
        QApplication::sendEvent(viewport(), &event);
    }

    void lookAtNode(int column, int row) const { m_view->fitTo({QStringLiteral("%1,%2").arg(column).arg(row)}); }

private slots:
    void init()
    {
        m_window = std::make_unique<QWidget>();
        m_view = new DiagramView("Diagram");
        m_search = new DiagramSearch("Find", m_view);
        stack(m_window.get(), {m_search, m_view});
        // Before it has its size, as on a page that is not yet shown.
        m_view->setDiagram(gridDiagram(12, 10));
        m_window->resize(900, 640);
        m_window->show();
        m_window->activateWindow();
        QVERIFY(QTest::qWaitForWindowActive(m_window.get()));
        m_view->setFocus();
    }

    void cleanup() { m_window.reset(); }

    void staysFittedUntilItIsMoved()
    {
        QVERIFY(m_view->visibleArea().contains(m_view->diagram()->bounds()));
        QVERIFY(m_view->visibleArea().width() < 1.2 * m_view->diagram()->bounds().width());
        press(Qt::Key_1);
        m_window->resize(700, 500);
        QTRY_COMPARE(viewport()->width(), 700);
        QCOMPARE(m_view->zoom(), 1.0);
        press(Qt::Key_Plus);
        QCOMPARE(m_view->zoom(), 1.25);
        press(Qt::Key_0);
        QVERIFY(m_view->visibleArea().contains(m_view->diagram()->bounds()));
    }

    void zoomsToThePointerWithinLimits()
    {
        const QPoint place = m_view->placeOf("2,7");
        const QPointF under = m_view->mapToScene(place);
        for (int notch = 0; notch < 30; ++notch)
            turnWheel(place, 1);
        QCOMPARE(m_view->zoom(), 4.0);
        QVERIFY(QLineF(m_view->mapToScene(place), under).length() < 0.01);
        QNativeGestureEvent pinch(Qt::ZoomNativeGesture, QPointingDevice::primaryPointingDevice(), 2, place, place,
                                  place, -0.5, {});
        QApplication::sendEvent(viewport(), &pinch);
        QCOMPARE(m_view->zoom(), 2.0);
        QVERIFY(QLineF(m_view->mapToScene(place), under).length() < 0.01);
        turnWheel(place, -100);
        QVERIFY(m_view->zoom() > 0.1);
    }

    void pansWithoutLosingTheDiagramOrTheSelection()
    {
        m_view->select("1,1");
        const QPoint before = m_view->placeOf("3,3");
        drag(viewport(), before, {60, -40});
        QCOMPARE(m_view->placeOf("3,3"), before + QPoint(60, -40));
        QCOMPARE(m_view->selectedKey(), u"1,1");
        for (int step = 0; step < 50; ++step)
            press(Qt::Key_Right, Qt::ControlModifier);
        QVERIFY(m_view->placeOf("3,3").x() < 0);
        QVERIFY(m_view->visibleArea().intersects(m_view->diagram()->bounds()));
    }

    void dropsDetailFromAfar()
    {
        lookAtNode(5, 5);
        QCOMPARE(pixelAt(m_view->placeOf("5,5")), ink(graph::Ink::Added));
        m_view->setZoom(0.3);
        QCOMPARE(pixelAt(m_view->placeOf("5,5")), ink(graph::Ink::Changed));
        m_view->setDiagram(gridDiagram(60, 40));
        m_view->fit();
        QCOMPARE(pixelAt(m_view->placeOf("5,5")), ink(graph::Ink::Removed));
    }

    void drawsEveryLineOfACrowd()
    {
        graph::Diagram crowd = *gridDiagram(2, 1);
        const graph::Edge around{0, 1, {{{-5000, 200}, {400, 200}, {400, 5000}}, {{graph::Ink::Line}}}};
        crowd.edges = QList<graph::Edge>(2000, around)
                      << graph::Edge{0, 1, {{{0, 250}, {300, 250}}, {{graph::Ink::Added}}}};
        m_view->setDiagram(std::make_shared<const graph::Diagram>(crowd));
        m_view->fitTo({"0,0", "1,0"});
        const QImage picture = viewport()->grab().toImage();
        const auto inkNear = [&](double x, double y) {
            const QPoint place = m_view->mapFromScene(x, y);
            int pixels = 0;
            for (const int step : {-2, -1, 0, 1, 2})
                pixels += picture.pixelColor(place + QPoint(step, step)) == ink(graph::Ink::Canvas) ? 0 : 1;
            return pixels;
        };
        QCOMPARE(inkNear(-200, 200), 1);
        QCOMPARE(inkNear(400, 250), 1);
        QCOMPARE(inkNear(200, 250), 1);
        QCOMPARE(inkNear(420, 200), 0);
        QCOMPARE(inkNear(400, 180), 0);
    }

    void keepsTheViewportAndSelectionForARelatedDiagram()
    {
        lookAtNode(5, 5);
        m_view->select("5,5");
        const QRectF area = m_view->visibleArea();
        const QSignalSpy selected(m_view, &DiagramView::nodeSelected);
        m_view->setDiagram(gridDiagram(12, 10, 6));
        QCOMPARE(m_view->selectedKey(), QString());
        m_view->setDiagram(gridDiagram(14, 10, 2));
        QCOMPARE(m_view->selectedKey(), u"5,5");
        QCOMPARE(m_view->visibleArea(), area);
        QVERIFY(selected.isEmpty());
        m_view->setDiagram(gridDiagram(30, 3, 20));
        QVERIFY(m_view->visibleArea().contains(m_view->diagram()->bounds()));
    }

    void saysWhereInANodeItWasClicked()
    {
        lookAtNode(5, 5);
        const QSignalSpy activated(m_view, &DiagramView::nodeActivated);
        const QSignalSpy menus(m_view, &DiagramView::menuRequested);
        QTest::mouseClick(viewport(), Qt::LeftButton, {}, m_view->placeOf("4,5"));
        QCOMPARE(m_view->selectedKey(), u"4,5");
        QTest::mouseDClick(viewport(), Qt::LeftButton, {}, m_view->placeOf("5,5") + QPoint(10, 20));
        QCOMPARE(activated.value(0).value(0), "5,5");
        QVERIFY(QLineF(activated.at(0).at(1).toPointF(), {90, 70}).length() < 1);
        QContextMenuEvent menu(QContextMenuEvent::Mouse, m_view->placeOf("6,5"), {});
        QApplication::sendEvent(viewport(), &menu);
        QCOMPARE(menus.value(0).value(0), "6,5");
        QCOMPARE(m_view->selectedKey(), u"6,5");
        QTest::mouseClick(viewport(), Qt::LeftButton, {}, m_view->placeOf("5,5") + QPoint(0, 100));
        QCOMPARE(m_view->selectedKey(), QString());
    }

    void walksByKeyboard()
    {
        lookAtNode(5, 5);
        const QSignalSpy activated(m_view, &DiagramView::nodeActivated);
        press(Qt::Key_Right);
        QCOMPARE(m_view->selectedKey(), u"5,5");
        for (int step = 0; step < 9; ++step)
            press(Qt::Key_Right);
        press(Qt::Key_Up);
        QCOMPARE(m_view->selectedKey(), u"11,4");
        QVERIFY(viewport()->rect().contains(m_view->placeOf("11,4")));
        QVERIFY(m_view->accessibleDescription().startsWith("table 11,4"));
        press(Qt::Key_Return);
        QCOMPARE(activated.value(0).value(0), "11,4");
        press(Qt::Key_Escape);
        QCOMPARE(m_view->selectedKey(), QString());
    }

    void lightsUpWhatIsHoveredOrGiven()
    {
        lookAtNode(5, 5);
        pointAt(m_view->placeOf("5,4"));
        pointAt(m_view->placeOf("5,5"));
        QCOMPARE(pixelAt(leftEdgeOf("5,5")), ink(graph::Ink::Accent));
        QCOMPARE(pixelAt(leftEdgeOf("6,5")), ink(graph::Ink::Accent));
        QCOMPARE(pixelAt(leftEdgeOf("5,4")), ink(graph::Ink::Line));
        m_view->setLit({"4,4", "5,4", "gone"});
        QCOMPARE(pixelAt(m_view->placeOf("4,4")), ink(graph::Ink::Added));
        QCOMPARE(pixelAt(leftEdgeOf("5,4")), ink(graph::Ink::Line));
        QVERIFY(pixelAt(m_view->placeOf("6,4")) != ink(graph::Ink::Added));
        QVERIFY(pixelAt(leftEdgeOf("6,4")) != ink(graph::Ink::Line));
    }

    void showsToolTipsAsPlainText()
    {
        lookAtNode(5, 5);
        const auto tipAt = [this](const QPoint &place) {
            QHelpEvent help(QEvent::ToolTip, place, viewport()->mapToGlobal(place));
            QApplication::sendEvent(viewport(), &help);
            return QTextDocumentFragment::fromHtml(QToolTip::text()).toPlainText();
        };
        QCOMPARE(tipAt(m_view->placeOf("5,5")), u"<b>5,5</b>");
        QCOMPARE(tipAt(leftEdgeOf("5,5")), u"edge");
    }

    void stepsThroughMatches()
    {
        m_search->activate();
        QTest::keyClicks(m_search, "COLUMN_7");
        QCOMPARE(m_search->tally(), u"10");
        press(Qt::Key_Return);
        QCOMPARE(m_view->selectedKey(), u"7,0");
        QCOMPARE(m_view->zoom(), 1.0);
        press(Qt::Key_Return, Qt::ShiftModifier);
        QCOMPARE(m_search->tally(), u"10 of 10");
        QVERIFY(viewport()->rect().contains(m_view->placeOf("7,9")));
        m_view->setDiagram(gridDiagram(5, 10));
        QCOMPARE(m_search->tally(), u"None");
        press(Qt::Key_Escape);
        QCOMPARE(m_search->tally(), QString());
    }

    void followsTheOverviewMap()
    {
        auto *map = m_view->findChild<OverviewMap *>();
        QVERIFY(!map->isVisible());
        lookAtNode(0, 0);
        QVERIFY(map->isVisible());
        QTest::mouseClick(map, Qt::LeftButton);
        const QPointF middle = m_view->visibleArea().center();
        QVERIFY(QLineF(middle, m_view->diagram()->bounds().center()).length() < 50);
        drag(map, map->rect().center(), {40, 0});
        QVERIFY(m_view->visibleArea().center().x() > middle.x() + 500);
    }

    void movesNodesWhileThePageRedraws()
    {
        lookAtNode(5, 5);
        m_view->setNodesMovable(true);
        const QSignalSpy dropped(m_view, &DiagramView::nodeDropped);
        const QPoint home = m_view->placeOf("5,5");
        QTest::mousePress(viewport(), Qt::LeftButton, {}, home);
        QTest::mouseMove(viewport(), home + QPoint(40, 30));
        m_view->setDiagram(gridDiagram(12, 10, 1));
        QCOMPARE(m_view->placeOf("5,5"), home + QPoint(40, 30));
        press(Qt::Key_Escape);
        QTest::mouseRelease(viewport(), Qt::LeftButton, {}, home);
        QCOMPARE(m_view->placeOf("5,5"), home);

        drag(viewport(), home, {40, 30});
        QCOMPARE(dropped.last(), QVariantList({"5,5", QPointF(1540, 1030)}));
        m_view->select("5,5");
        press(Qt::Key_Left, Qt::ShiftModifier);
        QCOMPARE(dropped.last(), QVariantList({"5,5", QPointF(1520, 1030)}));
    }

    void takesInputWhileEmpty()
    {
        m_view->setEmptyText("Select a migration.");
        m_view->setDiagram(nullptr);
        for (const Qt::Key key : {Qt::Key_Down, Qt::Key_Return, Qt::Key_F3, Qt::Key_Minus, Qt::Key_0})
            press(key);
        drag(viewport(), {50, 50}, {40, 40});
        QCOMPARE(m_view->accessibleDescription(), u"Select a migration.");
        const QImage empty = viewport()->grab().toImage();
        m_view->setBusyText("Laying out");
        QVERIFY(viewport()->grab().toImage() != empty);
    }

    void hasTheTonesOfTheWindow()
    {
        for (const QPalette &palette : {QPalette(Qt::white), QPalette(Qt::black)}) {
            m_view->setPalette(palette);
            QCOMPARE(ink(graph::Ink::Added), colorOf(Tone::Good, palette));
            QCOMPARE(ink(graph::Ink::Changed), colorOf(Tone::Altered, palette));
            QCOMPARE(ink(graph::Ink::Removed), colorOf(Tone::Removed, palette));
            QCOMPARE(pixelAt({1, 1}), ink(graph::Ink::Canvas));
        }
    }
};

MIGRASCOPE_TEST(DiagramViewTest)
#include "diagram_view_test.moc"
