#pragma once

#include "formats/golang_migrate/runbook/driver_options.h"
#include "formats/golang_migrate/runner.h"

namespace migrascope::golang_migrate {

/// The schema before the first migration and after each, replayed for a driver that is set up otherwise than the
/// history was loaded for.
std::vector<Schema> replayedFor(const Runner &runner, const DriverOptions &options, const History &history);

} // namespace migrascope::golang_migrate
