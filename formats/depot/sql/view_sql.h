#pragma once

#include "formats/depot/package/definition.h"
#include "models/source/diagnostic.h"

namespace migrascope::depot {

/// Says that the SQL of a view or function is not followed. On Aurora, a view's is at least parsed.
Diagnostics checkSqlOf(const Definition &definition, bool isOnAurora);

} // namespace migrascope::depot
