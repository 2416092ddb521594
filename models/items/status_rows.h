#pragma once

#include "models/items/captions.h"
#include "models/items/databases.h"
#include "models/items/row.h"

namespace migrascope {

// In these cells the text is a word or a name, and the advice says it all in a sentence.

Cell migrationStateCell(database::MigrationState state, const QString &databaseName);
Cell unknownVersionCell();
/// The note is the one thing most worth knowing: "2 pending", "dirty".
Cell connectionCell(const ConnectedDatabase &connected);

/// Where the database stands, in a sentence or a few.
Notice standingNotice(const ConnectedDatabase &connected);

QStringList statusHeaders();
/// What needs attention, the drift, what is pending, and the notes.
Rows statusRows(const database::Status &status, const OutlinePtr &outline);

} // namespace migrascope
