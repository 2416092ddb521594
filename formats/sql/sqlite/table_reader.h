#pragma once

#include "formats/sql/sqlite/sandbox.h"
#include "models/schema/table.h"

namespace migrascope::sql::sqlite {

/// A table or view as the engine describes it, with no ids.
Table readTable(const Sandbox &sandbox, const QString &name);

} // namespace migrascope::sql::sqlite
