#pragma once

#include "models/history/format.h"

namespace migrascope {

/// Every format, in the order in which they may claim a folder.
Formats allFormats();

} // namespace migrascope
