#pragma once

#include "models/database/postgres/running/rollback/time_limits.h"
#include "models/database/stage_request.h"

namespace migrascope::database::postgres {

/// As openPostgresRollbackStage(), which has the default limits.
StageResult openRollbackStage(const StageRequest &request, Cancellation &cancellation, const TimeLimits &limits);

} // namespace migrascope::database::postgres
