#pragma once

#include "formats/hasura/record.h"
#include "models/runbook/runbook.h"

namespace migrascope::hasura {

/// From `hdb_catalog.schema_migrations`, or under config version 3 from `cli_state`.
tl::expected<TrackingRecord, EngineError> readAppliedVersions(DatabaseReader &database, const Record &record);

} // namespace migrascope::hasura
