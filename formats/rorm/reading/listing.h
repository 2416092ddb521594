#pragma once

#include "models/history/folder.h"
#include "models/source/diagnostic.h"

namespace migrascope::rorm {

/// Whether this file makes its folder a rorm history. If the user has `named` the format, the file's name will do.
bool isMigrationFile(const QString &path, bool named);

/// The paths of the files that rorm reads. Reports those that look like migrations, but that it skips.
QStringList listMigrationFiles(const Folder &folder, Diagnostics &sink);

} // namespace migrascope::rorm
