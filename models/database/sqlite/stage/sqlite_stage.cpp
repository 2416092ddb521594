#include "models/database/stage_request.h"

namespace migrascope::database {

StageResult openSqliteStage(const StageRequest &, Cancellation &)
{
    return fail(Failure::Kind::Other, "PLACEHOLDER");
}

} // namespace migrascope::database
