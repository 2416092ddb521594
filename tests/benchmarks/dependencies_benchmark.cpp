#include "app/formats.h"
#include "models/graph/dependencies/drawing.h"
#include "tests/benchmarks/generated_history.h"
#include "tests/benchmarks/measuring.h"

#include <QElapsedTimer>

namespace migrascope::testing {
namespace {

bool measureDependencies()
{
    const Project project(generatedHistory(10000));
    const History history = loadHistory(allFormats(), project.path());
    const auto milliseconds = [](const std::function<void()> &work) {
        return medianOf([&] {
            QElapsedTimer timer;
            timer.start();
            work();
            return static_cast<double>(timer.nsecsElapsed()) / 1e6;
        });
    };
    std::optional<graph::MigrationGraph> graph;
    const double inferring = milliseconds([&] { graph.emplace(history); });
    const auto drawing = [&](bool folds) {
        return milliseconds([&] { graph::drawDependencies(*graph, graph::lineUp(*graph, {5000, 5000, folds})); });
    };
    printFigure("Dependencies of 10,000 migrations, another selection", drawing(true), "ms");
    return printTarget("Dependencies of 10,000 migrations, first whole diagram", inferring + drawing(false), 3000,
                       "ms");
}

const Benchmark dependenciesBenchmark("dependencies", measureDependencies);

} // namespace
} // namespace migrascope::testing
