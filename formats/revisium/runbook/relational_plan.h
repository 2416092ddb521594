#pragma once

#include "formats/revisium/replay/migration_file.h"
#include "formats/revisium/runbook/projected_steps.h"

namespace migrascope::revisium {

/// A history as tables and columns on one engine, with one element for each migration. What replay could not apply is
/// left out.
using RelationalPlan = std::vector<ProjectedEntry>;

RelationalPlan planRelations(const MigrationFile &source, const History &history, Dialect dialect);

} // namespace migrascope::revisium
