#pragma once

#include "formats/depot/rows/row_migration.h"

namespace migrascope::depot {

/// Three rows of the old schema as JSON lines, the last with nulls wherever they are allowed. A value is chosen by the
/// property's type and name, and by what the expressions do with it. Where the old schema is not at hand, the rows have
/// the names that the expressions read and the properties that have no expression.
QString starterRows(const Entry &entry, const Transition &transition);

/// The old schema's, or where that is not at hand, those that starterRows() takes it to have. One that is used as a
/// reference or a boolean has that type; a type that cannot be told has no name.
QList<Property> likelySourceProperties(const Entry &entry, const Transition &transition);

} // namespace migrascope::depot
