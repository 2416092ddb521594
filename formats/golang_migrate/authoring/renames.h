#pragma once

#include "formats/golang_migrate/listing.h"

// The fixes that only rename files. Each changes what runs or when, so none is safe.

namespace migrascope::golang_migrate {

/// For a file that has the number of another: moves either migration, up and down together, behind all others.
QList<Fix> renumberings(const VersionsPtr &versions, const ListedFile &file, const ListedFile &other);

/// For a down whose number is not that of its up.
Fix pairing(const ListedFile &up, const ListedFile &down);

/// For a file or subfolder that the runner skips: the name that seems to be meant, if it is free.
QList<Fix> renamesOfSkipped(const Versions &versions, const QString &path);
QList<Fix> movesOutOf(const Versions &versions, const Folder &subfolder);

/// Gives it the folder's extension, if that name is free, or hides it from the runner.
QList<Fix> renamesOfStray(const Versions &versions, const ListedFile &file);

} // namespace migrascope::golang_migrate
