#pragma once

#include "formats/hasura/record.h"
#include "models/authoring/author.h"

namespace migrascope::hasura {

/// The SQL files and each `run_sql` in the order in which they run, with a comment for each other action.
tl::expected<QList<SqlText>, QString> listSql(const PlannedMigration &migration, Direction direction);

} // namespace migrascope::hasura
