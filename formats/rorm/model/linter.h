#pragma once

#include "formats/rorm/model/model.h"

namespace migrascope::rorm {

/// The rules of rorm's linter. It sees only an application's current models, so give it the last ones: a fault that a
/// later migration has mended stops nothing.
Diagnostics lint(const std::vector<const Model *> &models);

} // namespace migrascope::rorm
