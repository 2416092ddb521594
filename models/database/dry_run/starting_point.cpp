#include "models/database/dry_run/starting_point.h"

#include "models/database/status/status.h"
#include "models/source/tr.h"

namespace migrascope::database {
namespace {

StartingPoint fromEmpty(const DryRunRequest &request)
{
    StartingPoint point;
    point.lastApplied = request.after.value_or(-1);
    for (int i = 0; i < std::ssize(request.history->migrations); ++i) {
        if (request.history->migrations[i].skipReason.isEmpty())
            (i <= point.lastApplied ? point.groundwork : point.pending) << i;
    }
    return point;
}

Result<StartingPoint> fromStatus(const Status &status, bool isOverridden)
{
    if (status.dirty && !isOverridden) {
        return fail(Failure::Kind::Other,
                    Tr::tr("Version %1 is marked dirty, so the runner would refuse to start.").arg(status.dirty->id),
                    status.dirty->advice + ' ' + Tr::tr("To rehearse anyway, name the last applied migration."));
    }
    if (!status.refusal.isEmpty() && !isOverridden)
        return fail(Failure::Kind::Other, status.refusal,
                    Tr::tr("To rehearse anyway, name the last applied migration."));

    StartingPoint point;
    QStringList skipped;
    for (int i = 0; i < status.states.size(); ++i) {
        const Migration &migration = status.history->migrations[i];
        if (status.states[i] == MigrationState::Applied)
            point.lastApplied = i;
        else if (status.states[i] != MigrationState::Skipped)
            point.pending << i;
        else if (migration.skipReason.isEmpty())
            skipped << migration.id;
    }
    if (!skipped.isEmpty())
        point.notes << Tr::tr("Not rehearsed, because the runner will never apply them: %1.").arg(skipped.join(", "));
    if (const int count = static_cast<int>(status.drift.changes.size()); count > 0)
        point.notes << Tr::tr("Before the run, the database had %n difference(s) from its applied migrations. Its "
                              "status lists them.",
                              nullptr, count);
    return point;
}

} // namespace

Result<StartingPoint> startingPointOf(const DryRunRequest &request, const Runbook &runbook, Cancellation &cancellation)
{
    Result<StartingPoint> point = fromEmpty(request);
    if (request.target) {
        point = Connection::open(*request.target, Connection::Access::ReadOnly, cancellation)
                    .and_then([&](const std::unique_ptr<Connection> &connection) {
                        return readStatus(request.history, runbook, *connection, request.after);
                    })
                    .and_then([&](const Status &status) { return fromStatus(status, request.after.has_value()); });
    }
    if (point && request.to)
        point->pending.removeIf([&](int index) { return index > *request.to; });
    return point;
}

} // namespace migrascope::database
