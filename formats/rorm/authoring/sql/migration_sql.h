#pragma once

#include "formats/rorm/replay/chain_replay.h"
#include "models/authoring/author.h"

namespace migrascope::rorm {

/// One text for each operation, on any engine. Comments say where rorm's own SQL fails.
QList<SqlText> migrationSql(const Loaded &loaded, const History &history, int migration, Dialect dialect);

} // namespace migrascope::rorm
