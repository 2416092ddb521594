#pragma once

#include "formats/golang_migrate/listing.h"
#include "models/authoring/author.h"

namespace migrascope::golang_migrate {

/// The up that follows `versions` in `folder`, and its down unless the history does without.
EditResult nextMigration(const QString &folder, const Versions &versions, const NewMigration &request,
                         const QByteArray &lineEnding);

/// The first migration, and the setting that records the dialect. Reads the folder.
EditResult firstMigration(const QString &folder, const QString &name, Dialect dialect);

} // namespace migrascope::golang_migrate
