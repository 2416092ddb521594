#pragma once

#include "formats/hasura/metadata/item.h"
#include "models/schema/table.h"

namespace migrascope::hasura {

/// Works out a tracking's name, definition and GraphQL names from its table and options.
void deriveTracking(Item &tracking, const Table &table);

/// `audit_log` for `audit.log`.
QString graphQlName(const QString &space, const QString &name);

} // namespace migrascope::hasura
