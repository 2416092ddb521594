#pragma once

#include "formats/document/node.h"

namespace migrascope::hasura {

/// Warns of each key in an action that looks like a slip for an optional one, since the server ignores it silently.
/// Other unknown keys pass: the console writes many.
Diagnostics misspeltKeys(const Node &item);

} // namespace migrascope::hasura
