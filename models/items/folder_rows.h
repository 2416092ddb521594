#pragma once

#include "models/items/row.h"

namespace migrascope {

// The span of each row's link stands for its folder or file.

Rows recentRows(const QStringList &paths);
/// One row for all the examples, and one for each.
Rows exampleRows(const QString &examplesFolder, const Outlines &examples);

/// With native separators, and `~` for the home folder.
QString shortPath(const QString &path);

} // namespace migrascope
