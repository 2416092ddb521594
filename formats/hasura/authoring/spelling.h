#pragma once

#include "formats/document/node.h"

namespace migrascope::hasura {

/// For an `untrack_table` whose arguments are the table itself: moves the table under the key `table`.
Fix releasedSpellingFix(const Node &arguments);

} // namespace migrascope::hasura
