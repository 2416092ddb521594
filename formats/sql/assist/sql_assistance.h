#pragma once

#include "models/authoring/assistance.h"
#include "models/source/excerpt.h"

namespace migrascope::sql {

/// What may be written at `fileOffset` in `sql`, which is a whole file or the value of a TOML or YAML string, and need
/// not parse. `start` is the schema before its first statement. Spans are in the excerpt's file, and each item's text
/// is escaped for the string that it goes into. There is nothing inside SQL's own comments and strings.
Completions complete(Dialect dialect, const Excerpt &sql, int fileOffset, const Schema &start);

/// The table, column, key, index or object that is named at `fileOffset`.
std::optional<Mention> mentionAt(Dialect dialect, const Excerpt &sql, int fileOffset, const History &history,
                                 const Schema &start);

} // namespace migrascope::sql
