#pragma once

#include "models/history/history.h"
#include "models/history/load_context.h"

namespace migrascope::sql {

inline constexpr qsizetype mostFilesForDetection = 300;

/// Goes by an engine's name in the last parts of the folder's path, unless the SQL clearly says otherwise; then by the
/// words that only some engines have; and failing both assumes PostgreSQL. With a `context`, a file is read for its
/// words only once.
DialectChoice detectDialect(const QString &folder, const QList<SourceFilePtr> &files,
                            const LoadContext *context = nullptr);

} // namespace migrascope::sql
