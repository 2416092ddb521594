#pragma once

#include "formats/depot/deployment/plan.h"

namespace migrascope::depot {

/// Depot makes all changes at once. This order reads as a story: past entries, new schemas after the types that they
/// use, copies before their source changes, the other changes, entries for other releases, and removals.
std::vector<Job> inReadingOrder(std::vector<Job> jobs, const Deployment &deployment);

} // namespace migrascope::depot
