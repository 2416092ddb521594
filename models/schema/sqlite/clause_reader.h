#pragma once

#include "models/schema/table.h"
#include "models/schema/tokens/tokenizer.h"

namespace migrascope::sql::sqlite {

/// Adds to a table, as properties, what only its CREATE TABLE tells: collations, the expressions of generated columns,
/// the names of keys, AUTOINCREMENT, ON CONFLICT and deferred foreign keys. Its columns and keys must have been read.
void readClauses(const Tokens &statement, Table &table);

} // namespace migrascope::sql::sqlite
