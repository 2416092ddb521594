#pragma once

#include "formats/rorm/replay/chain_replay.h"
#include "models/authoring/author.h"

namespace migrascope::rorm {

/// What replay says of the migrations on an engine, at least up to this one.
Diagnostics problemsOn(Dialect dialect, const Loaded &loaded, const History &history, int migration);
/// Those that stand in the operation.
Diagnostics problemsWith(const Operation &operation, const Diagnostics &problems);

/// One text for each operation, on any engine. Comments say where rorm's own SQL fails.
QList<SqlText> migrationSql(const Loaded &loaded, const History &history, int migration, Dialect dialect);

} // namespace migrascope::rorm
