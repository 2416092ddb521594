#pragma once

#include "formats/revisium/replay/migration_file.h"

namespace migrascope::revisium {

/// Converts a file from the published spelling to that of the released tools, with its hashes.
/// It is safe only where every table stays as it is after every migration.
Fix conversionFix(const MigrationFilePtr &source, const History &history);

} // namespace migrascope::revisium
