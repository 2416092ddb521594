#pragma once

#include "formats/depot/deployment/history_builder.h"

namespace migrascope::depot {

/// Runs the expressions over rows, and the raw SQL where the engine is its own.
RunbookMaker runbookMakerFor(const RolloutPtr &rollout);

} // namespace migrascope::depot
