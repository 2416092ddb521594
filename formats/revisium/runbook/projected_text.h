#pragma once

#include "formats/revisium/runbook/projected_steps.h"
#include "models/authoring/author.h"
#include "models/schema/dialect.h"

namespace migrascope::revisium {

/// The statements that a dry run sends for one migration, under a comment that says what they are.
QList<SqlText> projectedTextOf(const ProjectedEntry &entry, const Migration &migration, Dialect dialect);

} // namespace migrascope::revisium
