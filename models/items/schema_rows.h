#pragma once

#include "models/items/row.h"

namespace migrascope {

QStringList schemaHeaders();

/// The schema at the end of the selection, by kind. What belongs to a table stands under it.
Rows schemaRows(const Selection &selection);

/// The steps that made and changed an object, oldest first, in one column. Those after the selection are muted.
Rows lineageRows(const Selection &selection, ObjectId id);

} // namespace migrascope
