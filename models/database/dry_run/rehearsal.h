#pragma once

#include "models/database/dry_run/performer.h"
#include "models/database/dry_run/starting_point.h"

namespace migrascope::database {

/// Runs the pending migrations on a stage, and fills in the report.
class Rehearsal {
public:
    Rehearsal(const DryRunRequest &request, const DryRunWatcher &watcher, Runbook &runbook, Stage &stage,
              Cancellation &cancellation);

    /// `report` lists the pending migrations already. After a failure it holds what was done until then.
    Result<> hold(const StartingPoint &start, DryRunReport &report);

private:
    Result<> prepare(const StartingPoint &start);
    Result<> rehearseAll(DryRunReport &report);
    Result<> conclude(const StartingPoint &start, const Schema &before, DryRunReport &report);
    Result<Performance> run(int migration, Direction direction, const Actions &actions);
    /// The stage is just after the up, and is so again afterwards.
    Result<RoundTrip> roundTrip(int migration, const Schema &before, const Schema &after);
    Result<RoundTrip> downAndUp(int migration, const Actions &down, const Schema &before, const Schema &after);
    Result<Schema> catalog();
    void announce(const QString &activity, int migration) const;

    const DryRunRequest &m_request;
    const DryRunWatcher &m_watcher;
    Runbook &m_runbook;
    Stage &m_stage;
    Performer m_performer;
    int m_done = 0;
    int m_total = 0;
};

} // namespace migrascope::database
