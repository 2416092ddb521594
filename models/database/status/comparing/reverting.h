#pragma once

#include "models/schema/change.h"

namespace migrascope::database {

/// Takes one change back in a schema that shares its ids. A change to a table that is not there is passed over.
void revert(Schema &schema, const Change &change);

} // namespace migrascope::database
