#pragma once

#include "formats/revisium/patch/patch.h"

namespace migrascope::revisium {

/// Applies one well-formed operation as the released server does: to whole schema nodes only, normalising the result.
PatchResult applyServerPatch(Node &schema, const Patch &patch);

} // namespace migrascope::revisium
