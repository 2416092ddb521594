#pragma once

#include "formats/golang_migrate/listing.h"
#include "formats/settings/settings.h"

namespace migrascope::golang_migrate {

/// For a history that has one migration for each of the versions.
RunbookMaker runbookMaker(const Settings &settings, const VersionsPtr &versions);

} // namespace migrascope::golang_migrate
