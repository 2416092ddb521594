#pragma once

#include "formats/depot/deployment/deployment.h"
#include "models/authoring/form.h"

namespace migrascope::depot {

/// `entry` is what could be read of `item`.
FormSection expressionSection(const Node &item, const Entry &entry, const Deployment &deployment);
FormSection rawSqlSection(const Node &item, const Deployment &deployment);

/// What each property gets where a schema changes with no entry. It is only shown.
FormGrid automaticGrid(const Entry &entry, const Deployment &deployment);

} // namespace migrascope::depot
