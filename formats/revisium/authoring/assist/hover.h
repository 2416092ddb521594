#pragma once

#include "formats/revisium/authoring/assist/spot.h"

namespace migrascope::revisium {

std::optional<Mention> mentionOfSpot(const Spot &spot);

} // namespace migrascope::revisium
