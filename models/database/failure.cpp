#include "models/database/failure.h"

#include "models/source/tr.h"

namespace migrascope::database {

Failure Failure::cancelled()
{
    return {Kind::Cancelled, Tr::tr("Cancelled.")};
}

} // namespace migrascope::database
