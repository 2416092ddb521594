#include "tests/benchmarks/generated_history.h"
#include "tests/benchmarks/measuring.h"
#include "tests/support/targets/target.h"

#include <QElapsedTimer>

namespace migrascope::testing {
namespace {

void mustExecute(Target &target, const QString &sql)
{
    if (const QString error = target.execute(sql); !error.isEmpty())
        qFatal("%s", qPrintable(error));
}

/// A query for each up on one connection, with none of a runner's bookkeeping.
double secondsToApply(const Files &history)
{
    const auto target = Target::make(Dialect::Postgres);
    QElapsedTimer timer;
    timer.start();
    for (const auto &[name, sql] : history) {
        if (name.endsWith(".up.sql"))
            mustExecute(*target, sql);
    }
    return static_cast<double>(timer.elapsed()) / 1000;
}

double secondsToRehearse(const Files &history)
{
    const Project project(history);
    return medianOf([&] { return measureCli({"dry-run", project.path(), "--dialect", "postgres"}).seconds; });
}

bool rehearsesQuickly()
{
    const Files history = generatedHistory(1000);
    const double applying = medianOf([&] { return secondsToApply(history); });
    const double starting = secondsToRehearse({{"1_nothing.up.sql", "SELECT 1;"}});
    const double rehearsing = secondsToRehearse(history);
    printFigure("PostgreSQL applies 1,000 migrations", applying, "s");
    printFigure("dry-run starts and stops its server", starting, "s");
    printFigure("dry-run of the 1,000 migrations", rehearsing, "s");
    return printTarget("  without the server's start, against applying", (rehearsing - starting) / applying, 3,
                       "times");
}

bool copiesInLittleMemory(Dialect dialect)
{
    const auto target = Target::make(dialect);
    mustExecute(*target, "CREATE TABLE thousand (n integer); CREATE TABLE big (id integer PRIMARY KEY, body text);"
                         "INSERT INTO thousand WITH RECURSIVE up (n) AS "
                         "(SELECT 0 UNION ALL SELECT n + 1 FROM up WHERE n < 999) SELECT n FROM up;"
                         "INSERT INTO big SELECT a.n * 1000 + b.n, '" +
                             QString(250, 'x') + "' FROM thousand a, thousand b;");
    const Project project(Files{std::pair<QString, QByteArray>("1_touch.up.sql", "UPDATE big SET body = 'y';")});
    const CliCost cost =
        measureCli({"dry-run", project.path(), "--output", "json", "--database", Target::urlOf(target->address())});
    if (!cost.output.contains(R"("rows": 1000000)"))
        qFatal("The copy lacks rows: %s", cost.output.constData());
    printFigure(dialectName(dialect) + ": copy and update a million rows of 250 bytes", cost.seconds, "s");
    return printTarget("  our peak memory", cost.megabytes, 200, "MB");
}

bool measureDryRun()
{
    bool holds = rehearsesQuickly();
    for (const Dialect dialect : allDialects)
        holds = copiesInLittleMemory(dialect) && holds;
    return holds;
}

const Benchmark dryRunBenchmark("dry-run", measureDryRun);

} // namespace
} // namespace migrascope::testing
