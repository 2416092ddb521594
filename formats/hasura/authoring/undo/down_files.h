#pragma once

#include "formats/hasura/record.h"

namespace migrascope::hasura {

/// Writes the down of a migration beside its up. A down file that is no longer needed is emptied, so Hasura passes it
/// by.
EditResult downFiles(const Record &record, const History &history, int migration);

} // namespace migrascope::hasura
