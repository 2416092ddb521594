#pragma once

#include "models/database/connection/address.h"
#include "models/runbook/runbook.h"

namespace migrascope::database {

/// The history's runbook. A target decides the request's dialect and the runner's options.
Result<std::shared_ptr<Runbook>> runbookFor(const History &history, const std::optional<Address> &target,
                                            RunbookRequest request = {});

} // namespace migrascope::database
