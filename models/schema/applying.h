#pragma once

#include "models/schema/change.h"

namespace migrascope {

/// The schema after the changes of one diff, which must share its ids. It uses nothing but the changes, so what they
/// do not tell stays as it was: the text of an expression that only followed a rename, and the indexes behind keys.
Schema applied(Schema schema, Changes changes);

/// Takes one change back in a schema that shares its ids. A change to a table that is not there is passed over.
void revert(Schema &schema, const Change &change);

} // namespace migrascope
