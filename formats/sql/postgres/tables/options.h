#pragma once

#include "formats/sql/postgres/catalog/execution.h"

namespace migrascope::sql::postgres {

/// Keeps each of a list of storage parameters as the property "with NAME".
void setStorageOptions(const Execution &run, Entity &entity, Ast options);
void resetStorageOptions(Entity &entity, Ast options);

/// Keeps the options that say how a sequence counts, where they are not what they would be anyway.
void setCountingOptions(const Execution &run, NamedObject &sequence, Ast options);

} // namespace migrascope::sql::postgres
