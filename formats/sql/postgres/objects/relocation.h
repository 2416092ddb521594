#pragma once

#include "formats/sql/postgres/catalog/execution.h"

namespace migrascope::sql::postgres {

/// Renames a table or object, or moves it to another namespace. An absent part of the name stays.
void relocate(const Execution &run, ObjectId id, const std::optional<QString> &space,
              const std::optional<QString> &name);

} // namespace migrascope::sql::postgres
