#pragma once

#include "models/graph/layout/placing.h"

namespace migrascope::graph {

/// Numbers, in their order, those of `count` things that are at most `depth` links from `centre`.
/// The others get -1, and so do all if `centre` is.
QList<int> numberedAround(qsizetype count, const QList<Link> &links, int centre, int depth);

} // namespace migrascope::graph
