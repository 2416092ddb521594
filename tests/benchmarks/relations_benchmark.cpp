#include "app/formats.h"
#include "tests/benchmarks/generated_history.h"
#include "tests/benchmarks/measuring.h"
#include "views/relations/relations_page.h"
#include "views/window/main_window.h"

#include <QElapsedTimer>
#include <QTest>

namespace migrascope::testing {

namespace {

/// In milliseconds.
struct DrawingCost {
    double whole = 0;
    /// For which the window did not answer.
    double longestPause = 0;
};

DrawingCost costOfDrawing(const RelationsPage &relations, const std::function<void()> &request)
{
    DrawingCost cost;
    QElapsedTimer clock;
    clock.start();
    request();
    for (bool isLastTurn = false; !isLastTurn;) {
        isLastTurn = !relations.isDrawing();
        QTest::qWait(1);
        const double now = static_cast<double>(clock.nsecsElapsed()) / 1e6;
        cost = {now, std::max(cost.longestPause, now - cost.whole)};
    }
    return cost;
}

bool measureRelations()
{
    const Project project(generatedHistory(10'000));
    MainWindow window(allFormats(), examplePath());
    window.resize(1280, 720);
    window.show();
    window.open({{project.path()}});
    if (!QTest::qWaitFor([&] { return window.isIdle(); }, 600'000))
        return false;
    Navigator &navigator = window.navigator();
    const RelationsPage &relations = *window.findChild<RelationsPage *>();

    const DrawingCost first = costOfDrawing(relations, [&] { navigator.setPage(page::relations); });
    const auto tables = window.findChild<RelationsView *>()->diagram()->nodes.size();
    const bool isQuick = printTarget(QString("The first diagram of %1 tables").arg(tables), first.whole, 3000, "ms");
    const bool answers = printTarget("The window's longest pause meanwhile", first.longestPause, 100, "ms");

    const auto step = [&] { return costOfDrawing(relations, [&] { navigator.selectNeighbour(-1); }).whole; };
    printFigure("The diagram of the migration before", medianOf(step), "ms");
    return isQuick && answers;
}

const Benchmark relationsBenchmark("relations", measureRelations);

} // namespace

} // namespace migrascope::testing
