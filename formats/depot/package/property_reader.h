#pragma once

#include "formats/depot/package/definition.h"
#include "formats/document/node.h"

namespace migrascope::depot {

/// Reads one child of a schema's `properties`.
Property readProperty(const Node &node, Diagnostics &sink);

const QStringList &builtInTypes();

/// Text as it is, and anything else in JSON's notation.
QString attributeText(const Node &node);

} // namespace migrascope::depot
