#pragma once

#include "formats/revisium/runbook/projected_steps.h"
#include "models/runbook/runbook.h"

namespace migrascope::revisium {

/// The report lists only the rows that fail, each with its first fault. A key that is a column is left to the engine.
RowWork rowWorkOf(const RowCheck &check);

} // namespace migrascope::revisium
