#pragma once

#include "formats/rorm/authoring/vocabulary/spelling.h"
#include "formats/rorm/replay/chain_replay.h"

namespace migrascope::rorm {

/// The `Migration` table of a file with no operations. `parent` is null for the initial one.
Node emptyMigration(const MigrationFile *parent, const QString &hash, Spelling spelling);

/// The last file before link `end` that runs, or null.
const MigrationFile *lastRunning(const Chain &chain, qsizetype end);

/// The number after the highest, or a message if the last of `count` such numbers would not fit in a file name.
tl::expected<int, QString> firstFreeNumber(const Chain &chain, int count);
QString stemOf(int number, const QString &name);

EditResult nextFile(const Loaded &loaded, const QString &typedName);
EditResult firstFiles(const QString &folder, const QString &typedName, std::optional<Dialect> dialect);

} // namespace migrascope::rorm
