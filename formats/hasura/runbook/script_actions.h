#pragma once

#include "formats/hasura/plan.h"
#include "models/runbook/runbook.h"

namespace migrascope::hasura {

/// What the files of one direction of one migration ask of the server, without the transaction around it.
/// `replayed` and `problems` are what replay made of them.
Actions actionsOf(const ScriptFiles &files, const Script &replayed, const Diagnostics &problems);

} // namespace migrascope::hasura
