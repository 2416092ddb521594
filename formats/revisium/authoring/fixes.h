#pragma once

#include "formats/revisium/replay/migration_file.h"

namespace migrascope::revisium {

/// Gives the diagnostics the fixes that need the whole file: hashes, ids and the spelling.
void addFixes(const MigrationFilePtr &source, History &history);

} // namespace migrascope::revisium
