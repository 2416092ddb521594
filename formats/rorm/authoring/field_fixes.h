#pragma once

#include "formats/rorm/replay/chain_replay.h"

namespace migrascope::rorm {

/// Adds fixes to the problems of the files' fields that an annotation more or less would mend.
void addFieldFixes(const Loaded &loaded, Diagnostics &problems);

} // namespace migrascope::rorm
