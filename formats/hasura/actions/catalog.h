#pragma once

#include "formats/hasura/metadata/server.h"

namespace migrascope::hasura {

/// Runs one item of a YAML migration, other than `run_sql`, as a step.
void runAction(Server &server, const Node &item);

/// Every `type` that the server knows.
QStringList actionTypeNames();
/// In plain words: "Track table tickets".
QString actionTitle(const Node &item);

} // namespace migrascope::hasura
