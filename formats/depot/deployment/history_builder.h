#pragma once

#include "formats/depot/deployment/deployment.h"

namespace migrascope::depot {

/// Replays a deployment: from the deployed schemas to those of the package, and then its raw SQL.
History buildHistory(const Deployment &deployment, const LoadContext &context);

} // namespace migrascope::depot
