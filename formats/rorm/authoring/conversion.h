#pragma once

#include "formats/rorm/replay/chain.h"

namespace migrascope::rorm {

/// Puts a file in the reference page's spelling into that of the released tools. It is safe where the file then has
/// the same place in the chain and makes the same schema.
Fix conversionFix(const Link &link);

} // namespace migrascope::rorm
