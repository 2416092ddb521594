#include "app/formats.h"
#include "models/comparison/comparison.h"
#include "tests/benchmarks/generated_history.h"
#include "tests/benchmarks/measuring.h"

#include <QElapsedTimer>
#include <QRandomGenerator>

#include <algorithm>

namespace migrascope::testing {
namespace {

double millisecondsToCompare(const Moment &from, const Moment &to)
{
    return medianOf([&] {
        QElapsedTimer timer;
        timer.start();
        if (compare(from, to).changes.empty() && std::abs(from.applied - to.applied) > 10)
            qFatal("There are no changes from %d to %d", from.applied, to.applied);
        return static_cast<double>(timer.nsecsElapsed()) / 1e6;
    });
}

bool measureDiff()
{
    constexpr int migrations = 10000;
    const Project project(generatedHistory(migrations));
    const auto history = std::make_shared<const History>(loadHistory(allFormats(), project.path()));
    const double whole = millisecondsToCompare({history, 0}, {history, migrations});
    double worst = whole;
    QRandomGenerator random(1);
    for (int pair = 0; pair < 200; ++pair) {
        const Moment from{history, random.bounded(migrations + 1)};
        worst = std::max(worst, millisecondsToCompare(from, {history, random.bounded(migrations + 1)}));
    }
    printFigure("diff of 10,000 migrations, first to last", whole, "ms");
    return printTarget("  the worst of that and 200 random pairs", worst, 50, "ms");
}

const Benchmark diffBenchmark("diff", measureDiff);

} // namespace
} // namespace migrascope::testing
