#pragma once

#include "models/runbook/query.h"
#include "models/schema/dialect.h"

namespace migrascope::sql {

/// One text for the engine, split as the engine would split it. Pure, and safe on any thread.
Query queryOf(Dialect dialect, const Excerpt &text, Query::Origin origin = Query::Origin::Written);

} // namespace migrascope::sql
