#include "app/cli/database_options.h"
#include "app/cli/dry_run_output.h"
#include "app/cli/output.h"
#include "models/database/dry_run/dry_run.h"
#include "models/source/tr.h"

#include <QFileInfo>

namespace migrascope::cli {
namespace {

using database::DataChoice;
using database::DryRunRequest;

/// Stores a value, or keeps the first message.
template <typename Value, typename Place>
void take(const tl::expected<Value, QString> &value, Place &place, std::optional<QString> &problem)
{
    if (value)
        place = *value;
    else if (!problem)
        problem = value.error();
}

std::optional<QString> problemOfChoices(const QCommandLineParser &parser)
{
    const QString mode = parser.value("mode");
    bool isCount = false;
    const QString kept = parser.value("keep-rows");
    if (parser.isSet("mode") && mode != u"copy" && mode != u"rollback" && mode != u"scratch")
        return Tr::tr("--mode must be copy or rollback, not \"%1\"").arg(mode);
    if (parser.isSet("mode") && (mode == u"scratch") == parser.isSet("database"))
        return mode == u"scratch" ? Tr::tr("--mode scratch takes no --database")
                                  : Tr::tr("--mode %1 needs --database").arg(mode);
    if (parser.isSet("data") && parser.value("data") != u"all" && parser.value("data") != u"none")
        return Tr::tr("--data must be all or none, not \"%1\"").arg(parser.value("data"));
    if (parser.value("data") == u"none" && mode == u"rollback")
        return Tr::tr("--mode rollback runs on the database's own rows, so it takes no --data none");
    if (parser.isSet("keep-rows") && kept != u"all" && (kept.toInt(&isCount) < 0 || !isCount))
        return Tr::tr("--keep-rows must be a number or all, not \"%1\"").arg(kept);
    if (parser.isSet("rows") && !QFileInfo(parser.value("rows")).isDir())
        return Tr::tr("--rows: %1 is not a folder").arg(parser.value("rows"));
    return std::nullopt;
}

tl::expected<DryRunRequest, QString> requestOf(Invocation &call)
{
    const QCommandLineParser &parser = call.parser();
    std::optional<QString> problem = problemOfChoices(parser);
    DryRunRequest request;
    take(takeAddress(call), request.target, problem);
    take(takeAddress(call, "scratch"), request.scratchServer, problem);
    if (!problem)
        take(call.loadOne(), request.history, problem);
    if (!problem) {
        take(migrationIn(call, "after", *request.history), request.after, problem);
        take(migrationIn(call, "to", *request.history), request.to, problem);
    }
    if (problem)
        return tl::make_unexpected(*problem);

    request.rollsBack = parser.value("mode") == u"rollback";
    request.dialect = call.loadOptions().dialect;
    request.roundTrip = parser.isSet("round-trip");
    if (parser.isSet("data"))
        request.data = parser.value("data") == u"all" ? DataChoice::All : DataChoice::None;
    if (parser.isSet("rows"))
        request.rowsFolder = QFileInfo(parser.value("rows")).absoluteFilePath();
    if (parser.isSet("keep-rows"))
        request.rowsKept = parser.value("keep-rows") == u"all" ? -1 : parser.value("keep-rows").toInt();
    return request;
}

Outcome runDryRun(Invocation &call)
{
    const auto request = requestOf(call);
    if (!request)
        return tl::make_unexpected(request.error());
    if (request->rollsBack && database::engineOf(*request) == Dialect::Postgres) {
        printError(Tr::tr("Rollback mode takes real locks on %1 and holds them until the run ends.")
                       .arg(request->target->label()));
    }
    database::DryRunWatcher watcher;
    watcher.progress = [](const QString &activity, int done, int total) {
        printProgress(total == 0 ? activity : QString("[%1/%2] ").arg(done).arg(total) + activity);
    };
    if (!call.wantsJson()) {
        printHeading(*request->history);
        watcher.finished = [&](const database::MigrationResult &result) {
            printProgress({});
            printMigrationResult(*request->history, result, call.parser().isSet("keep-rows"));
        };
    }
    const auto report = database::dryRun(*request, SignalCancellation().cancellation(), watcher);
    printProgress({});
    if (!report) {
        const bool asks = report.error().kind == database::Failure::Kind::TooLarge;
        return tl::make_unexpected(asks ? report.error().cause + ' ' + Tr::tr("Choose with --data all or --data none.")
                                        : report.error().text());
    }
    if (call.wantsJson())
        printJson(dryRunJson(*report));
    else
        printConclusion(*report);
    return report->isOk()           ? ExitStatus::Done
           : report->hasNoFailure() ? ExitStatus::CouldNotRun
                                    : ExitStatus::FoundFailure;
}

} // namespace

Command dryRunCommand()
{
    return {
        .name = "dry-run",
        .summary = Tr::tr("Rehearses the pending migrations, and leaves the database as it is."),
        .options = {databaseOption(),
                    {"mode", Tr::tr("copy (the default), or rollback: on PostgreSQL itself, with real locks."), "MODE"},
                    {"after", Tr::tr("Take this migration, or none, for the last applied one."), "ID"},
                    {"to", Tr::tr("Stop after this migration."), "ID"},
                    {"round-trip", Tr::tr("Run each migration up, down and up again.")},
                    {"data", Tr::tr("The rows to copy: all (the default up to 1 GB) or none."), "ROWS"},
                    {"scratch", Tr::tr("Rehearse in a temporary database on this server."), "URL"},
                    {"rows", Tr::tr("Depot: a folder of rows to use in place of the database's."), "DIR"},
                    {"keep-rows", Tr::tr("Depot: how many rows to report beside those that fail, or all."), "N"}},
        .run = runDryRun};
}

} // namespace migrascope::cli
