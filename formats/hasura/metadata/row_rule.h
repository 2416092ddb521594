#pragma once

#include "formats/hasura/metadata/draft.h"

namespace migrascope::hasura {

/// Checks a permission's `filter` or `check`, and adds it to the draft as an expression. Nothing if it is absent.
void addRowRule(Draft &draft, const Table &table, const Node &rule);

/// The same for the column presets in `set`.
void addPresets(Draft &draft, const Table &table, const Node &presets);

} // namespace migrascope::hasura
