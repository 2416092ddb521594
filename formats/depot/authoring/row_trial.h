#pragma once

#include "formats/depot/deployment/history_builder.h"
#include "models/authoring/form.h"

namespace migrascope::depot {

/// Nothing for an entry that has no rows to work on.
std::optional<RowTrial> trialOf(const Entry &entry, const RolloutPtr &rollout);

} // namespace migrascope::depot
