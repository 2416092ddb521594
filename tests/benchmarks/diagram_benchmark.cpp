#include "tests/benchmarks/generated_history.h"
#include "tests/benchmarks/measuring.h"
#include "views/diagram/diagram_view.h"
#include "views/window/main_window.h"

#include "app/formats.h"

#include <QApplication>
#include <QElapsedTimer>
#include <QTest>
#include <QTimer>
#include <QWheelEvent>

#include <algorithm>
#include <chrono>

namespace migrascope::testing {
namespace {

/// The clock's time, and the part of it in which this thread ran. They differ on a busy machine.
struct Spent {
    double wall = 0;
    double processor = 0;
};

Spent spentSoFar()
{
    const auto now = std::chrono::steady_clock::now().time_since_epoch();
    return {std::chrono::duration<double, std::milli>(now).count(), guiThreadMilliseconds()};
}

struct Longest : Spent {
    void noteSince(const Spent &start)
    {
        const Spent now = spentSoFar();
        wall = std::max(wall, now.wall - start.wall);
        processor = std::max(processor, now.processor - start.processor);
    }

    bool print(const QString &what, double limit) const
    {
        const bool holds = printTarget(what, wall, limit, "ms");
        printFigure("  in processor time", processor, "ms");
        return holds;
    }
};

/// Runs the event loop until `isDone`, and gives the longest time in which it did not turn.
Longest longestStallUntil(const std::function<bool()> &isDone)
{
    Longest stall;
    Spent last = spentSoFar();
    QEventLoop loop;
    QTimer pulse;
    QObject::connect(&pulse, &QTimer::timeout, &loop, [&] {
        stall.noteSince(std::exchange(last, spentSoFar()));
        if (isDone())
            loop.quit();
    });
    QTimer::singleShot(std::chrono::minutes(5), &loop, [] { qFatal("The window did not finish"); });
    pulse.start(1);
    loop.exec();
    return stall;
}

DiagramView *visibleDiagramIn(const QWidget &window)
{
    const QList<DiagramView *> views = window.findChildren<DiagramView *>();
    const auto found = std::ranges::find_if(views, &QWidget::isVisible);
    return found == views.end() ? nullptr : *found;
}

/// A frame lasts from an event to the end of the painting that it causes.
void timeFrame(Longest &longest, const std::function<void()> &act)
{
    const Spent start = spentSoFar();
    act();
    QCoreApplication::sendPostedEvents();
    longest.noteSince(start);
}

/// From the whole diagram in to 200 %, a notch of the wheel at a time, with a drag and some hovering at each zoom.
bool movesSmoothly(DiagramView &view)
{
    QWidget *viewport = view.viewport();
    const QPoint middle = viewport->rect().center();
    Longest zooming;
    Longest panning;
    Longest hovering;
    view.fit();
    QCoreApplication::processEvents();
    while (view.zoom() < 2) {
        QTest::mousePress(viewport, Qt::MiddleButton, {}, middle);
        for (const int step : {1, 2, 3, 4, 3, 2, 1, 0})
            timeFrame(panning, [&] { QTest::mouseMove(viewport, middle + QPoint(50, 30) * step); });
        QTest::mouseRelease(viewport, Qt::MiddleButton, {}, middle);
        for (int step = 0; step < 4; ++step) {
            const QPoint place = middle + QPoint(70, 40) * step;
            QMouseEvent move(QEvent::MouseMove, place, viewport->mapToGlobal(place), Qt::NoButton, {}, {});
            timeFrame(hovering, [&] { QApplication::sendEvent(viewport, &move); });
        }
        QWheelEvent notch(middle, viewport->mapToGlobal(middle), {}, {0, 120}, {}, {}, Qt::NoScrollPhase, false);
        timeFrame(zooming, [&] { QApplication::sendEvent(viewport, &notch); });
    }
    bool holds = zooming.print("longest frame while zooming", 33);
    holds = panning.print("longest frame while panning", 33) && holds;
    return hovering.print("longest frame while hovering", 33) && holds;
}

bool searchesSmoothly(DiagramView &view)
{
    Longest searching;
    view.fit();
    QCoreApplication::processEvents();
    for (const char *text : {"t", "table_1", "table_12", ""})
        timeFrame(searching, [&] { view.search(text); });
    return searching.print("longest frame while searching", 33);
}

bool stepsSmoothly(Navigator &navigator, const DiagramView &view)
{
    int stepsLeft = 10;
    graph::DiagramPtr last;
    const Longest stall = longestStallUntil([&] {
        if (std::exchange(last, view.diagram()) != view.diagram() && stepsLeft-- > 0)
            navigator.selectNeighbour(-1);
        return stepsLeft < 0;
    });
    return stall.print("longest stall while stepping through migrations", 100);
}

bool showsALargeDiagram()
{
    const Project project(generatedHistory(10'000));
    MainWindow window(allFormats(), examplePath());
    window.resize(2000, 1400);
    window.show();
    window.open({{project.path()}});
    longestStallUntil([&] { return window.isIdle(); });
    QCoreApplication::processEvents();

    QElapsedTimer timer;
    timer.start();
    QTimer::singleShot(0, &window, [&] { window.navigator().setPage(page::relations); });
    bool hasArrived = false;
    const Longest stall = longestStallUntil([&] {
        // One more turn, in which it is painted.
        const DiagramView *shown = visibleDiagramIn(window);
        return std::exchange(hasArrived, shown && !shown->diagram()->nodes.isEmpty());
    });
    const double seconds = static_cast<double>(timer.elapsed()) / 1000;

    DiagramView &view = *visibleDiagramIn(window);
    printFigure("tables in the diagram", static_cast<double>(view.diagram()->nodes.size()), "");
    printFigure("foreign keys in the diagram", static_cast<double>(view.diagram()->edges.size()), "");
    bool holds = printTarget("first diagram, once the history is loaded", seconds, 3, "s");
    holds = stall.print("longest stall of the window meanwhile", 100) && holds;

    view.setFixedSize(1600, 1000);
    QCoreApplication::processEvents();
    holds = movesSmoothly(view) && holds;
    holds = searchesSmoothly(view) && holds;
    return stepsSmoothly(window.navigator(), view) && holds;
}

const Benchmark diagramBenchmark("diagram", showsALargeDiagram);

} // namespace
} // namespace migrascope::testing
