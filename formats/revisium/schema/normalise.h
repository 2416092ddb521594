#pragma once

#include "formats/document/node.h"

namespace migrascope::revisium {

/// Gives a schema the form in which the server stores and hashes it after any change: every field is required, every
/// default is its type's zero value, and empty or false annotations are gone.
void normalise(Node &schema);

/// JavaScript's `localeCompare` for legal field names, which is the order of `required`.
bool precedesInRequired(const QString &left, const QString &right);

} // namespace migrascope::revisium
