#pragma once

#include "models/items/selection.h"

namespace migrascope {

/// Where the selection is in the outlines that came of typing or of an edit. It stays with the migration's file and
/// place when the id changes, and goes with the file when the edit moved that.
Selection selectionAfter(const Selection &selection, const Edit &edit, const Outlines &outlines);

/// The file that the edit made, or else the one migration that it added to a file.
std::optional<Link> madeBy(const Edit &edit, const Outlines &before, const Outlines &after);

} // namespace migrascope
