#pragma once

#include "models/history/migration.h"
#include "models/schema/dialect.h"

#include <span>

namespace migrascope::sql::undo {

/// A view, trigger, policy or rule is recorded as it was written, while the server has bound it: it follows renames,
/// and its `*` means the columns of that day. This rewrites such texts in `before` so that they would mean the same
/// today, and gives `after` the same text wherever it had the same.
void bringTextsUpToDate(Dialect dialect, std::span<const Migration> earlier, Schema &before, Schema &after);

} // namespace migrascope::sql::undo
