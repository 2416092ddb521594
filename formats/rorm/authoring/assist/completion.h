#pragma once

#include "formats/rorm/authoring/workbench.h"

namespace migrascope::rorm {

Completions completionsAt(const Workbench &bench);

} // namespace migrascope::rorm
