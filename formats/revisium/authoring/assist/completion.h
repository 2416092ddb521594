#pragma once

#include "formats/revisium/authoring/assist/spot.h"

namespace migrascope::revisium {

Completions completionsAt(const Spot &spot);

} // namespace migrascope::revisium
