#pragma once

#include "formats/depot/deployment/plan.h"

namespace migrascope::depot {

/// Holds the entry of a job that runs against its source and its target.
Diagnostics checkEntry(const Job &job, const Deployment &deployment);

/// Checks that the rows of the old schema can become rows of the new one.
Diagnostics checkTransition(const Job &job, const Deployment &deployment);

/// Adds a warning to the job of each enum that loses a value which rows may still hold.
void checkEnumUsers(std::vector<Job> &jobs, const Deployment &deployment);

} // namespace migrascope::depot
