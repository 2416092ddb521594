#pragma once

#include "formats/revisium/replay/migration_file.h"
#include "models/authoring/assistance.h"
#include "models/authoring/form.h"

namespace migrascope::revisium {

/// For the entry at the cursor, or else for the migration that is open.
Form entryForm(const MigrationFilePtr &source, const EditPoint &point);

/// What a migration does to the tables, one change on each line.
QStringList changeLines(const Migration &migration);

} // namespace migrascope::revisium
