#pragma once

#include "formats/sql/postgres/catalog/lookup.h"

namespace migrascope::sql::postgres {

/// A table with its id, name and namespace, not yet put. Nothing if the name is taken, which is refused unless the
/// statement says IF NOT EXISTS.
std::optional<Table> newTable(const Execution &run, Ast rangeVar, Table::Kind kind, bool ifNotExists);

/// Refuses a second column of one name, and a name that the server keeps for itself.
bool claimColumnName(const Execution &run, const Table &table, const QString &name, int location);

} // namespace migrascope::sql::postgres
