#pragma once

#include "models/database/dry_run/dry_run.h"

namespace migrascope::database {

/// Which migrations a request means, as indexes.
struct StartingPoint {
    /// Run first and not reported, to bring an empty engine to where the user wants to start.
    QList<int> groundwork{};
    QList<int> pending{};
    /// The highest that is in place before the first pending one runs, or -1.
    int lastApplied = -1;
    QStringList notes{};
};

/// Reads the target, if there is one. Fails where the runner would refuse to start.
Result<StartingPoint> startingPointOf(const DryRunRequest &request, const Runbook &runbook, Cancellation &cancellation);

} // namespace migrascope::database
