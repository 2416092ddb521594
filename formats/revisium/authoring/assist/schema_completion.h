#pragma once

#include "formats/revisium/authoring/assist/offers.h"

namespace migrascope::revisium {

/// Keywords, their values, whole fields and the names in a formula.
void offerInSchema(const Spot &spot, Offers &offers);

} // namespace migrascope::revisium
