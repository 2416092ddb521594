#pragma once

#include "formats/revisium/patch/patch.h"

namespace migrascope::revisium {

/// Applies one well-formed operation as RFC 6902 defines it.
PatchResult applyJsonPatch(Node &document, const Patch &patch);

} // namespace migrascope::revisium
