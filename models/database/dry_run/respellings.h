#pragma once

#include "models/database/status/drift.h"

namespace migrascope::database {

/// Without the differences that a sound round trip may leave: the layout, comments and quoting of a text that the
/// engine keeps as typed, and PostgreSQL's leftover casts. `midway` is the catalog between the two that were compared.
SchemaComparison withoutRespellings(SchemaComparison differences, const Schema &midway, Dialect dialect);

} // namespace migrascope::database
