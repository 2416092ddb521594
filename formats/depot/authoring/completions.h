#pragma once

#include "formats/depot/authoring/cursor.h"

namespace migrascope::depot {

Completions completeAt(const Cursor &cursor, const Deployment &deployment);

} // namespace migrascope::depot
