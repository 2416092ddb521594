#pragma once

#include "formats/sql/mysql/catalog/execution.h"

namespace migrascope::sql::mysql {

/// The columns of a table or of a query's result.
struct Relation {
    QList<Column> columns{};
    /// No column is missing from the list.
    bool isComplete = false;
    bool usesTemporaryTable = false;
};

/// Reports the tables and columns that a query names and that do not exist.
Relation resolve(const Execution &run, const Query &query);
void resolve(const Execution &run, const Expression &expression);

} // namespace migrascope::sql::mysql
