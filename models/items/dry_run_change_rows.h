#pragma once

#include "models/items/dry_run_record.h"
#include "models/items/row.h"

namespace migrascope {

/// The changes that the run made to the catalog. One that replay has too leads to the step that made it.
Rows resultingChangeRows(const DryRunRecord &record);

} // namespace migrascope
