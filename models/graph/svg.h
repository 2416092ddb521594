#pragma once

#include "models/graph/colours.h"
#include "models/graph/diagram.h"

#include <QByteArray>

namespace migrascope::graph {

/// A whole SVG file in UTF-8. Characters that XML forbids become U+FFFD.
QByteArray svgOf(const Diagram &diagram, const Scheme &scheme = Scheme::light());

} // namespace migrascope::graph
