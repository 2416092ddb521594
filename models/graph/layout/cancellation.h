#pragma once

#include <functional>

namespace migrascope::graph {

/// Asked often, on the thread that does the work. May be empty.
using IsCancelled = std::function<bool()>;

} // namespace migrascope::graph
