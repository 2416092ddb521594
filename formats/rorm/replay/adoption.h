#pragma once

#include "models/schema/dialect.h"
#include "models/schema/schema.h"

namespace migrascope::rorm {

/// Raw SQL is replayed in the engine's terms. This puts what it changed since `before` back into rorm's.
void adoptChanges(const Schema &before, Schema &schema, Dialect dialect);

} // namespace migrascope::rorm
