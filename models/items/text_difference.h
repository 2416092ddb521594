#pragma once

#include "models/items/cell.h"

namespace migrascope {

/// Emphasises the words in which the texts of two cells differ, and cuts long runs of shared lines at either end
/// down to an ellipsis, so that the difference stays in sight.
void markDifferences(Cell &before, Cell &after);

} // namespace migrascope
