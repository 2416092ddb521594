#pragma once

#include "formats/hasura/authoring/rehearsal.h"
#include "formats/hasura/authoring/vocabulary/vocabulary.h"

namespace migrascope::hasura {

/// A new action, filled in with names from the scope. Up to `tries` tables or functions are tried, the newest first,
/// for one with which the server accepts it. One that replaces a definition starts from the present one.
Node templateOf(const ActionSpec &spec, Scope &scope, int tries);

} // namespace migrascope::hasura
