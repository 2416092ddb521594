#pragma once

#include "formats/revisium/replay/migration_file.h"

namespace migrascope::revisium {

/// Rehearses the history's relational projection.
RunbookMaker runbookMakerFor(const MigrationFilePtr &source);

} // namespace migrascope::revisium
