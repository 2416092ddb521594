#pragma once

#include "formats/depot/authoring/cursor.h"

namespace migrascope::depot {

/// The old schema's properties and their members, the functions that fit, keywords, and an enum's values.
Completions completeExpression(const Cursor &cursor, const Deployment &deployment);
std::optional<Mention> mentionInExpression(const Cursor &cursor, const Deployment &deployment);

} // namespace migrascope::depot
