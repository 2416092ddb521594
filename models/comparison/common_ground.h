#pragma once

#include "models/comparison/comparison.h"

#include <set>

namespace migrascope {

/// What was taken out of two schemas because the other engine has no word for it.
struct EnginesOwn {
    std::set<QString> settings{};
    int indexesForKeys = 0;
    bool numbersRows = false;
    bool hasComments = false;
};

/// The schema in the terms that all engines share. A column that numbers itself has one property for that, in place of
/// its sequence or keyword, and a plain unique index is a unique key.
Schema onCommonGround(Schema schema, const ddl::Notation &notation, bool keepsComments, EnginesOwn &removed);

} // namespace migrascope
