#pragma once

#include "formats/depot/package/package_file.h"

namespace migrascope::depot {

/// Adds the entries from `offset` on of a file that does not parse, with no more than what gives them their ids and
/// places. So they stay in the history while the file is half typed.
void sketchEntries(int offset, PackageFile &result);

} // namespace migrascope::depot
