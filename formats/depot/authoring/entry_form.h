#pragma once

#include "formats/depot/deployment/history_builder.h"
#include "models/authoring/assistance.h"
#include "models/authoring/form.h"

namespace migrascope::depot {

/// In a migration file, the entry at the cursor. In the file of a schema that changes with no entry, what Depot does by
/// itself. Nothing for any other file.
std::optional<Form> formAt(const EditPoint &point, const RolloutPtr &rollout);

} // namespace migrascope::depot
