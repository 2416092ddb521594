#pragma once

#include "formats/depot/package/definition.h"
#include "formats/document/node.h"

namespace migrascope::depot {

/// Reads one child of a schema file's top-level map.
Definition readDefinition(const Node &node, Diagnostics &sink);

} // namespace migrascope::depot
