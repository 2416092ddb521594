#pragma once

#include "models/graph/diagram.h"
#include "views/widgets/export.h"

namespace migrascope {

/// SVG, PNG and PDF, in light colours. `baseName` has no suffix. A null or empty diagram has none.
Exports pictureExports(const graph::DiagramPtr &diagram, const QString &baseName);

} // namespace migrascope
