#pragma once

#include "models/comparison/comparison.h"
#include "models/items/ddl_pair.h"

namespace migrascope {

/// Each table and object whose definition differs. `rows` are the same changes as changeReport() or comparisonRows()
/// gives them, and supply the problems and the steps to which changed lines lead. Other lines lead to where they were
/// written in their side's outline, or nowhere if that is null. Problems of no change make a last pair, with no lines.
DdlPairs ddlPairs(const Comparison &comparison, const Rows &rows, const std::array<OutlinePtr, 2> &outlines);

} // namespace migrascope
