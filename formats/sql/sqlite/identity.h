#pragma once

#include "models/schema/table.h"

namespace migrascope::sql::sqlite {

/// Gives the parts of `table` the ids of those in `earlier` that they carry on. With `keepColumns`, a column is taken
/// over whole, with what a format has said of it.
void carryIdentity(const Table &earlier, Table &table, bool keepColumns);

} // namespace migrascope::sql::sqlite
