#pragma once

#include "models/database/dry_run/report.h"

namespace migrascope::database {

/// What replay knows about the place of a failure.
struct Intent {
    /// What the failed statement's own step changes.
    Changes ofStep{};
    /// What the whole migration changes, in the catalog's words.
    Changes ofMigration{};
};

/// The rows for which `statement` was refused. `database` is as it was just before it. Nothing if they cannot be told.
std::optional<Offenders> findOffenders(DatabaseReader &database, const SqlStatement &statement,
                                       const EngineError &error, const Intent &intent);

} // namespace migrascope::database
