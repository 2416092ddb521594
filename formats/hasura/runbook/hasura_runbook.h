#pragma once

#include "formats/hasura/record.h"

namespace migrascope::hasura {

RunbookMaker runbookMaker(const RecordPtr &record);

} // namespace migrascope::hasura
