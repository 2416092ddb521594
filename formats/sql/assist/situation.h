#pragma once

#include "formats/sql/assist/candidates.h"

namespace migrascope::sql::assist {

/// What the statements of sql[0, end) make of `start`.
Schema schemaAfter(Dialect dialect, const Excerpt &sql, int end, const Schema &start);

/// What the outline expects at the cursor. Where it has lost track, that is any table or column.
outline::Expectation expectedAt(const SqlCursor &cursor);

} // namespace migrascope::sql::assist
