#pragma once

#include "formats/depot/authoring/new_entries.h"

namespace migrascope::depot {

/// A file with one entry, in the place, notation and layout of the package's other migrations.
EditResult newMigrationFile(const Rollout &rollout, const NewMigration &request);

/// A package with one schema, and the entry that creates it.
EditResult newPackage(const QString &folder, const QString &name);

} // namespace migrascope::depot
