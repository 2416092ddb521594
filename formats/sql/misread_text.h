#pragma once

#include "models/schema/dialect.h"
#include "models/source/diagnostic.h"

namespace migrascope::sql {

/// Warns of what the engine reads otherwise than an editor shows it: a no-break or zero-width space in an unquoted
/// name, and a comment that a lone CR does not end.
Diagnostics misreadText(Dialect dialect, const SourceFilePtr &file);

} // namespace migrascope::sql
