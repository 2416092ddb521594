#include "tests/benchmarks/measuring.h"

#include "test_paths.h"

#include <QElapsedTimer>
#include <QFile>
#include <QProcess>
#include <QTextStream>
#include <ctime>

namespace migrascope::testing {
namespace {

double peakMegabytesOf(qint64 process)
{
    QFile status(QString("/proc/%1/status").arg(process));
    const QString text = status.open(QIODevice::ReadOnly) ? QString(status.readAll()) : QString();
    return text.section("VmHWM:", 1).section("kB", 0, 0).toDouble() * 1024 / 1e6;
}

void printRow(const QString &what, double value, const QString &rest)
{
    QTextStream(stdout) << what.leftJustified(64) << QString::number(value, 'f', 2).rightJustified(8) << ' ' << rest
                        << '\n';
}

} // namespace

QMap<QString, Benchmark::Measure> &Benchmark::all()
{
    static QMap<QString, Measure> benchmarks;
    return benchmarks;
}

CliCost measureCli(const QStringList &arguments)
{
    constexpr int samplingMilliseconds = 10;
    CliCost cost;
    QElapsedTimer timer;
    timer.start();
    QProcess process;
    process.setProcessChannelMode(QProcess::ForwardedErrorChannel);
    process.start(MIGRASCOPE_BINARY_DIR "/bin/migrascope-cli", arguments);
    while (process.state() != QProcess::NotRunning) {
        cost.megabytes = std::max(cost.megabytes, peakMegabytesOf(process.processId()));
        process.waitForFinished(samplingMilliseconds);
    }
    cost.seconds = static_cast<double>(timer.elapsed()) / 1000;
    cost.output = process.readAllStandardOutput();
    if (process.error() == QProcess::FailedToStart || process.exitStatus() != QProcess::NormalExit ||
        process.exitCode() != 0)
        qFatal("migrascope-cli failed: %s", cost.output.right(2000).constData());
    return cost;
}

double medianOf(const std::function<double()> &measure)
{
    std::array<double, 5> values{};
    std::ranges::generate(values, measure);
    std::ranges::sort(values);
    return values[values.size() / 2];
}

double guiThreadMilliseconds()
{
    timespec now{};
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
    return static_cast<double>(now.tv_sec) * 1e3 + static_cast<double>(now.tv_nsec) / 1e6;
}

void printFigure(const QString &what, double value, const QString &unit)
{
    printRow(what, value, unit);
}

bool printTarget(const QString &what, double value, double limit, const QString &unit)
{
    printRow(what, value, QString("%1  %2 %3").arg(unit, value <= limit ? "within" : "MISSES").arg(limit));
    return value <= limit;
}

} // namespace migrascope::testing
