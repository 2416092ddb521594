#pragma once

#include "models/schema/dialect.h"
#include "models/schema/schema.h"

namespace migrascope::database {

struct Settled {
    /// The expected schema, with all that certainly differs taken from the catalog.
    Schema schema{};
    /// Whose text could be called neither the same nor different: "view active_users".
    QStringList uncompared{};
};

/// The catalog has been aligned to `expected`.
Settled settle(const Schema &expected, const Schema &catalog, Dialect dialect);

} // namespace migrascope::database
