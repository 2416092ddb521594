#include "models/database/stage_request.h"

namespace migrascope::database {

StageResult openMySqlStage(const StageRequest &, Cancellation &)
{
    return fail(Failure::Kind::Other, "PLACEHOLDER");
}

} // namespace migrascope::database
