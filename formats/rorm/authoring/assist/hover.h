#pragma once

#include "formats/rorm/authoring/workbench.h"

namespace migrascope::rorm {

std::optional<Mention> hoverAt(const Workbench &bench);

} // namespace migrascope::rorm
