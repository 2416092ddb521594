#pragma once

#include "formats/sql/postgres/catalog/execution.h"

namespace migrascope::sql::postgres {

/// The two halves of a LIKE clause: the first before the new table is put, the second after.
void copyColumnsLike(const Execution &run, Ast like, const Table &source, Table &table);
void copyConstraintsLike(const Execution &run, Ast like, const Table &source, const Table &table);

} // namespace migrascope::sql::postgres
