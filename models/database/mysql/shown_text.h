#pragma once

#include "models/database/catalog_outlook.h"

#include <QSqlDatabase>

// What only SHOW statements tell a role with few rights.

namespace migrascope::database::mysql {

/// From SHOW GRANTS, which unlike information_schema counts in the active roles. Where it cannot be read, anything
/// may be hidden.
CatalogOutlook outlookOf(const QSqlDatabase &connection, const QString &databaseName);

/// Gives the table's foreign keys their actions, from the text of SHOW CREATE TABLE.
void takeActions(const QString &creation, Table &table);

} // namespace migrascope::database::mysql
