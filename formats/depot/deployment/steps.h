#pragma once

#include "formats/depot/deployment/plan.h"
#include "models/history/replay.h"

namespace migrascope::depot {

/// Records the steps of a job. Those of a job that does not run say what it would do, and change nothing.
void replayJob(const Job &job, Replay &replay);

} // namespace migrascope::depot
