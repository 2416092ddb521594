#pragma once

#include "formats/depot/authoring/cursor.h"

namespace migrascope::depot {

/// Aliases and placeholders, and the keywords and columns of the SQL around them.
Completions completeSql(const Cursor &cursor, const Definitions &definitions);
std::optional<Mention> mentionInSql(const Cursor &cursor, const Definitions &definitions);

} // namespace migrascope::depot
