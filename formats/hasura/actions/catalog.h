#pragma once

#include "formats/hasura/metadata/server.h"

namespace migrascope::hasura {

/// Runs one item of a YAML migration, other than `run_sql`, as a step.
void runAction(Server &server, const Node &item);

} // namespace migrascope::hasura
