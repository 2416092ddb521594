#pragma once

#include "models/schema/table.h"

namespace migrascope {

/// From `SET NULL` and the like, in any case.
inline ReferentialAction referentialActionNamed(const QString &name)
{
    using enum ReferentialAction;
    for (const ReferentialAction action : {Restrict, Cascade, SetNull, SetDefault}) {
        if (actionId(action) == name.toLower())
            return action;
    }
    return NoAction;
}

} // namespace migrascope
