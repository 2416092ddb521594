#pragma once

#include "formats/rorm/reading/migration_file.h"
#include "models/history/history.h"
#include "models/history/load_context.h"

namespace migrascope::rorm {

/// The engine that the user names, or else that of `database.toml`, or else a guess: SQLite, unless the raw SQL is
/// written for another.
DialectChoice chooseEngine(const QString &folder, const MigrationFiles &files, const LoadContext &context,
                           Diagnostics &sink);

bool isGuess(const DialectChoice &engine);

/// False for the prose that projects write for the engines that they do not support.
bool looksLikeSql(const QString &text);

} // namespace migrascope::rorm
