#pragma once

#include "formats/hasura/authoring/spot.h"
#include "formats/hasura/metadata/server.h"

namespace migrascope::hasura {

/// The tables or functions that will do at a reference or at its `name`, sorted.
QList<ObjectName> referencesFor(const Spot &spot);

/// The scalars that will do at a spot, the likeliest first. Only their labels, kinds and details are set.
/// Tables and functions are labelled with their qualified names.
QList<Completion> valuesFor(const Spot &spot);
QStringList labelsOf(const QList<Completion> &values);

/// Of the foreign key that is on this column alone, or null.
const Constraint *foreignKeyOn(const Table &table, const Column &column);

} // namespace migrascope::hasura
