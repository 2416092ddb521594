#pragma once

#include "models/database/sqlite/stage/native.h"
#include "models/runbook/query.h"

namespace migrascope::database::sqlite {

/// `table` is the one that the statement works on, for the messages that name none.
EngineError lastError(const Link &link, const QString &table);

/// A sentence if the fault is this machine's and not the migration's; else empty.
QString whyNotRehearsable(const EngineError &error);

/// SQLite does not say which foreign key a statement broke. This finds out by trying it again with the keys deferred,
/// and leaves the database as it was.
void nameBrokenKey(const Link &link, const SqlStatement &statement, EngineError &error);

} // namespace migrascope::database::sqlite
