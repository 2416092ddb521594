#pragma once

#include "formats/rorm/model/model.h"

namespace migrascope::rorm {

/// The rules of rorm's linter. It sees only an application's current models, so give it the last ones: a fault that a
/// later migration has mended stops nothing.
Diagnostics lint(const Model &model, bool mayHaveOtherKey);

/// Whether the linter refuses the two on one field.
bool areInConflict(const Annotation &one, const Annotation &other, bool isPublished);

} // namespace migrascope::rorm
