#pragma once

#include "formats/hasura/plan.h"
#include "models/history/migration.h"

namespace migrascope::hasura {

/// The migration as a reader of SQL needs it: the span of an up step holds its statement without YAML's escapes, in the
/// right line of a stand-in for its file, and nothing if the step is no SQL.
Migration withStatementsAsRun(Migration migration, const ScriptFiles &up);

} // namespace migrascope::hasura
