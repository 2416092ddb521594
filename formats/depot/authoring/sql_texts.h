#pragma once

#include "formats/depot/deployment/history_builder.h"
#include "models/authoring/author.h"

namespace migrascope::depot {

/// The statements of a raw SQL entry with its aliases resolved, under comments on what could not be filled in.
tl::expected<QString, QString> resolvedSqlOf(const RawSql &raw);

/// For any other migration, comments that say what Depot does in place of SQL.
tl::expected<QList<SqlText>, QString> sqlTextsOf(const Rollout &rollout, const History &history, int migration);

} // namespace migrascope::depot
