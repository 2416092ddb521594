#pragma once

#include "models/items/row.h"

namespace migrascope {

QStringList schemaHeaders();

/// The schema at the end of the selection, by kind. What belongs to a table stands under it.
Rows schemaRows(const Selection &selection);

} // namespace migrascope
