#pragma once

#include "formats/rorm/replay/chain_replay.h"

namespace migrascope::rorm {

/// For any engine, whichever the history was loaded for.
RunbookMaker runbookMaker(const LoadedPtr &loaded);

} // namespace migrascope::rorm
