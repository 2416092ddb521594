#pragma once

#include "formats/rorm/authoring/workbench.h"
#include "models/authoring/form.h"

namespace migrascope::rorm {

/// The file must be one of the history's.
Form formOf(const Workbench &bench);

} // namespace migrascope::rorm
