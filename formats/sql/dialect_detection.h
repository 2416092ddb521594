#pragma once

#include "models/history/history.h"

namespace migrascope::sql {

/// Goes by an engine's name in the last parts of the folder's path, unless the SQL clearly says otherwise; then by the
/// words that only some engines have; and failing both assumes PostgreSQL.
DialectChoice detectDialect(const QString &folder, const QList<SourceFilePtr> &files);

} // namespace migrascope::sql
