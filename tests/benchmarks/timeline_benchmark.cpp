#include "app/formats.h"
#include "tests/benchmarks/generated_history.h"
#include "tests/benchmarks/measuring.h"
#include "views/problems/problems_panel.h"
#include "views/timeline/timeline_strip.h"
#include "views/window/main_window.h"

#include <QTest>

namespace migrascope::testing {

namespace {

/// Drags the last handle from the first migration to the last. Gives the GUI thread's work for each move, in order of
/// size.
QList<double> costsOfDrag(MainWindow &window, TimelineStrip &strip)
{
    constexpr int moves = 100;
    strip.selectMigration(0);
    QTest::qWait(500);
    const QPoint start = strip.picture().lastHandle().center().toPoint();
    const QPoint end(strip.width(), start.y());
    QTest::mousePress(&strip, Qt::LeftButton, {}, start);
    QList<double> costs;
    for (int move = 1; move <= moves; ++move) {
        const double before = guiThreadMilliseconds();
        QTest::mouseMove(&strip, start + (end - start) * move / moves);
        QTest::qWait(16);
        costs << guiThreadMilliseconds() - before;
    }
    QTest::mouseRelease(&strip, Qt::LeftButton, {}, end);
    if (const Selection &selection = window.navigator().selection(); selection.last != selection.outline->size() - 1)
        qFatal("The drag did not reach the last migration");
    std::ranges::sort(costs);
    return costs;
}

bool measureTimeline()
{
    // One migration in ten loses its down, so that there are problems to list.
    Files files = generatedHistory(10'000);
    int downs = 0;
    files.removeIf([&](const auto &file) { return file.first.endsWith(".down.sql") && ++downs % 10 == 0; });
    const Project project(files);
    MainWindow window(allFormats(), examplePath());
    window.resize(1280, 720);
    window.show();
    window.open({{project.path()}});
    if (!QTest::qWaitFor([&] { return window.isIdle(); }, 600'000))
        return false;
    window.findChild<ProblemsPanel *>()->setScope(ProblemScope::Selection);
    bool holds = true;
    for (const QString &name : QStringList{page::changes, page::source, page::schema}) {
        window.navigator().setPage(name);
        const QList<double> costs = costsOfDrag(window, *window.findChild<TimelineStrip *>());
        holds =
            printTarget("Dragging over the " + name + " page, median move", costs[costs.size() / 2], 33, "ms") && holds;
        printFigure("Dragging over the " + name + " page, slowest move", costs.last(), "ms");
    }
    return holds;
}

const Benchmark timelineBenchmark("timeline", measureTimeline);

} // namespace

} // namespace migrascope::testing
