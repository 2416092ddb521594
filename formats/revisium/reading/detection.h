#pragma once

#include <QString>

namespace migrascope::revisium {

/// How the file came to be looked at, which decides how little evidence will do.
enum class Lead { FolderScan, FolderScanForRevisium, FileGiven };

/// Judges by content, and reads only the first bytes of most files.
bool isMigrationsFile(const QString &path, Lead lead);

} // namespace migrascope::revisium
