#pragma once

#include "formats/document/node.h"

namespace migrascope::revisium {

/// What the released server refuses in a schema, at any depth. It accepts a small subset of JSON Schema.
Diagnostics checkServerSchema(const Node &schema);

} // namespace migrascope::revisium
