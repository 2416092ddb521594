#pragma once

#include "models/history/history.h"
#include "models/runbook/database_reader.h"

// What a Hasura server keeps in the database. The tables and triggers made here only stand in for the server's.

namespace migrascope::hasura {

bool isServersOwn(const QString &space, const QString &name);

/// The SQL that makes pgcrypto and the two schemas, and if `withTables` the tables that migrations refer to.
QString serverObjectsSql(int configVersion, bool withTables);

/// The SQL that drops the views in `hdb_views`, as server 1.x does before it runs SQL that may alter their tables.
QString serverViewsRemoval(DatabaseReader &database);

/// The SQL that adds and drops the triggers behind event triggers, as these changes of the metadata do.
QString serverTriggersSql(const Changes &changes);

/// Without the metadata and the server's own objects.
Schema withoutServerObjects(Schema schema);

} // namespace migrascope::hasura
