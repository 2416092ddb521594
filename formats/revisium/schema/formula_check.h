#pragma once

#include "formats/document/node.h"

namespace migrascope::revisium {

/// What the server refuses in the formulas of a table: bad syntax, unknown fields, a wrong result type and cycles.
Diagnostics checkFormulas(const Node &schema);

} // namespace migrascope::revisium
