#pragma once

#include <QMap>
#include <QStringList>

#include <functional>

namespace migrascope::testing {

/// Define one in a file, and the program runs it. `measure` says whether its targets hold.
struct Benchmark {
    using Measure = bool (*)();

    Benchmark(const QString &name, Measure measure) { all().insert(name, measure); }

    static QMap<QString, Measure> &all();
};

struct CliCost {
    double seconds = 0;
    /// The peak resident size of the program itself, without the servers and tools that it starts.
    double megabytes = 0;
    QByteArray output{};
};

/// Ends the benchmark unless the program exits with 0.
CliCost measureCli(const QStringList &arguments);

/// The CPU time that the calling thread has used, which other programs do not distort.
double guiThreadMilliseconds();

/// Of five calls.
double medianOf(const std::function<double()> &measure);

void printFigure(const QString &what, double value, const QString &unit);
/// Says whether the value is within the limit.
bool printTarget(const QString &what, double value, double limit, const QString &unit);

} // namespace migrascope::testing
