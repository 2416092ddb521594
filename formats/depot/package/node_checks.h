#pragma once

#include "formats/document/node.h"

namespace migrascope::depot {

/// From the key to the end of the value.
Span spanWithKey(const Node &child);

/// The children of a map, without the repeats of a key, which are reported.
QList<const Node *> distinctChildren(const Node &map, Diagnostics &sink);

bool hasErrors(const Diagnostics &diagnostics);

} // namespace migrascope::depot
