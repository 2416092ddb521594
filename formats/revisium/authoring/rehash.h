#pragma once

#include "formats/revisium/replay/migration_file.h"

namespace migrascope::revisium {

/// A hash that is wrong, blank or absent, and whose right value is known.
struct StaleHash {
    int migration = 0;
    QString computed{};
};

QList<StaleHash> staleHashes(const MigrationFile &source, const History &history);
EditResult writeHashes(const MigrationFile &source, const QList<StaleHash> &hashes);

/// As Author::rehash. A message if one that is asked for cannot be worked out.
EditResult rehashEntries(const MigrationFile &source, const History &history, const QList<int> &migrations);

} // namespace migrascope::revisium
