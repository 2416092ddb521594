#pragma once

#include "models/history/comparison/comparison.h"

namespace migrascope {

/// Gives the schemas of two histories the same ids, and takes out the differences that are only spelling.
void reconcile(Comparison &comparison);

} // namespace migrascope
