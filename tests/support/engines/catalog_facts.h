#pragma once

#include "tests/support/engines/engine.h"

namespace migrascope::testing {

/// A line for each fact that only one side has; empty if they agree. The texts of expressions are not compared, since
/// engines rewrite them, and neither is what replay says that it does not know of a view's columns.
QStringList catalogDifferences(const Engine &engine, const Schema &read, const Schema &replayed);

} // namespace migrascope::testing
