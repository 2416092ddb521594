#pragma once

#include "formats/sql/mysql/catalog/execution.h"

namespace migrascope::sql::mysql {

/// The rows that a view of information_schema has for one table, or for all if no table is named. A field that is
/// left out is not known. Nothing if the view is not modelled, or the schema is uncertain about the answer.
std::optional<QList<Values>> catalogRows(const Execution &run, const QString &view,
                                         const std::optional<QString> &table);

} // namespace migrascope::sql::mysql
