#include "models/database/dry_run/dry_run.h"

#include "models/database/dry_run/rehearsal.h"
#include "models/database/runbook_for.h"
#include "models/source/tr.h"

namespace migrascope::database {
namespace {

Result<> checkRequest(const DryRunRequest &request)
{
    const auto refuse = [](const QString &cause, const QString &remedy = {}) -> Result<> {
        return fail(Failure::Kind::Other, cause, remedy);
    };
    const Dialect dialect = engineOf(request);
    if (request.rollsBack && !request.target)
        return refuse(Tr::tr("Rollback mode needs a database."));
    if (request.rollsBack && dialect != Dialect::Postgres) {
        return refuse(dialect == Dialect::MySql
                          ? Tr::tr("MySQL commits at every DDL statement, so a rehearsal cannot be rolled back there.")
                          : Tr::tr("Rollback mode is for PostgreSQL only."),
                      Tr::tr("Use copy mode."));
    }
    if (request.scratchServer && (request.rollsBack || dialect == Dialect::Sqlite))
        return refuse(Tr::tr("A scratch server is of no use in rollback mode or for SQLite."));
    if (request.scratchServer && request.scratchServer->dialect != dialect) {
        return refuse(Tr::tr("The scratch server is %1, but the database is %2.")
                          .arg(dialectName(request.scratchServer->dialect), dialectName(dialect)));
    }
    if (request.after && request.to && *request.to <= *request.after)
        return refuse(Tr::tr("The last migration to rehearse must come after the last applied one."));
    return {};
}

StageResult openStage(const DryRunRequest &request, const DryRunWatcher &watcher, const DryRunReport &report,
                      Cancellation &cancellation)
{
    StageRequest wanted{report.dialect, report.mode, request.target, request.scratchServer, request.data};
    if (watcher.progress)
        wanted.announce = [&watcher](const QString &activity) { watcher.progress(activity, 0, 0); };
    const auto open = report.mode == Mode::Rollback         ? openPostgresRollbackStage
                      : report.dialect == Dialect::Postgres ? openPostgresStage
                      : report.dialect == Dialect::MySql    ? openMySqlStage
                                                            : openSqliteStage;
    return open(wanted, cancellation);
}

Result<> fillIn(DryRunReport &report, const DryRunRequest &request, Cancellation &cancellation,
                const DryRunWatcher &watcher)
{
    if (watcher.progress)
        watcher.progress(request.target ? Tr::tr("Reading %1").arg(report.target) : Tr::tr("Preparing"), 0, 0);
    RunbookRequest asked{.dialect = report.dialect, .rowsFolder = request.rowsFolder, .rowsKept = request.rowsKept};
    asked.appliedSinglyUpTo = request.roundTrip ? std::numeric_limits<int>::max() : request.after.value_or(-1);
    const auto runbook = runbookFor(*request.history, request.target, asked);
    if (!runbook)
        return tl::make_unexpected(runbook.error());
    const Result<StartingPoint> start = startingPointOf(request, **runbook, cancellation);
    if (!start)
        return tl::make_unexpected(start.error());
    for (const int migration : start->pending)
        report.migrations << MigrationResult{migration};
    report.notes = start->notes;
    if (start->pending.isEmpty())
        return {};

    const StageResult stage = openStage(request, watcher, report, cancellation);
    if (!stage)
        return tl::make_unexpected(stage.error());
    report.engine = (*stage)->engine();
    Result<> held = Rehearsal(request, watcher, **runbook, **stage, cancellation).hold(*start, report);
    // Also after a cancel, the user must hear of what rollback mode could not take back.
    if (!held)
        std::ignore = (*stage)->finish();
    report.notes = (*runbook)->notes() + report.notes + (*stage)->notes();
    return held;
}

} // namespace

Dialect engineOf(const DryRunRequest &request)
{
    if (const auto &address = request.target ? request.target : request.scratchServer)
        return address->dialect;
    if (request.dialect)
        return *request.dialect;
    const std::optional<DialectChoice> &choice = request.history->dialect;
    return choice ? choice->dialect : Dialect::Sqlite;
}

Result<DryRunReport> dryRun(const DryRunRequest &request, Cancellation &cancellation, const DryRunWatcher &watcher)
{
    DryRunReport report{.history = request.history,
                        .engine = dialectName(engineOf(request)),
                        .dialect = engineOf(request),
                        .mode = request.rollsBack ? Mode::Rollback
                                : request.target  ? Mode::Copy
                                                  : Mode::Scratch,
                        .target = request.target ? request.target->label() : QString()};
    const Result<> done =
        checkRequest(request).and_then([&] { return fillIn(report, request, cancellation, watcher); });
    report.wasCancelled = !done && cancellation.isRequested();
    if (done || report.wasCancelled)
        return report;
    return tl::make_unexpected(done.error());
}

} // namespace migrascope::database
