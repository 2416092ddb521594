#pragma once

#include "models/database/dry_run/report.h"

namespace migrascope::database {

struct DryRunRequest {
    HistoryPtr history{};
    /// Without one, the run is from empty in a private engine.
    std::optional<Address> target{};
    /// In one transaction on the target itself, not on a copy.
    bool rollsBack = false;
    std::optional<Address> scratchServer{};
    DataChoice data = DataChoice::UpToLimit;
    /// The engine, where neither an address nor the history decides it.
    std::optional<Dialect> dialect{};
    /// Indexes. `after` stands in for the target's record; without a target, all up to it is run first, unreported.
    std::optional<int> after{};
    std::optional<int> to{};
    bool roundTrip = false;
    QString rowsFolder{};
    int rowsKept = RunbookRequest().rowsKept;
};

/// Both are called on the thread of the run, and may be null.
struct DryRunWatcher {
    /// What it does now, and how many of the migrations are done. The total is 0 until it is known.
    std::function<void(const QString &activity, int done, int total)> progress{};
    std::function<void(const MigrationResult &)> finished{};
};

/// The engine that the request would use.
Dialect engineOf(const DryRunRequest &request);

/// Blocks. The target is afterwards what it was before, and nothing is left behind. A migration that fails is a result;
/// a Failure says that the rehearsal could not be held.
Result<DryRunReport> dryRun(const DryRunRequest &request, Cancellation &cancellation,
                            const DryRunWatcher &watcher = {});

} // namespace migrascope::database
