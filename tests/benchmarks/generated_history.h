#pragma once

#include "tests/support/project.h"

namespace migrascope::testing {

/// A golang-migrate history for PostgreSQL, the same each time: each up, then its down. Every fifth migration makes a
/// table with one or two foreign keys, and the others add, index, retype, rename and drop columns.
Files generatedHistory(int migrations);

} // namespace migrascope::testing
