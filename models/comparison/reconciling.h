#pragma once

#include "models/comparison/comparison.h"

namespace migrascope {

/// Gives the schemas of two histories the same ids, and takes out the differences that are only spelling.
void reconcile(Comparison &comparison);

/// SQLite keeps a type as it was written. Where only that differs, `after` gets the spelling of `before`.
void reconcileSqliteTypes(Comparison &comparison);

} // namespace migrascope
