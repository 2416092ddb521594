#pragma once

#include "models/schema/change.h"

namespace migrascope {

/// `other` with the ids that its tables, parts and objects have in `reference`, so that diff() works on the two.
/// They are paired by name, or as `renames` says. A key or index that is left over pairs with one of the same content.
/// With Qt::CaseInsensitive, a name that differs only in case takes the spelling of `reference`.
Schema alignedTo(const Schema &reference, const Schema &other, Qt::CaseSensitivity sensitivity,
                 const Changes &renames = {});

/// The same for two replayed schemas, whose parts also tell what they use. Nothing is taken for a rename.
Schema historyAlignedTo(const Schema &reference, const Schema &other, Qt::CaseSensitivity sensitivity);

/// MySQL and MariaDB name what a file leaves unnamed, each in its own way.
bool isNamedByMySql(const Constraint &key);

} // namespace migrascope
