#pragma once

#include "formats/hasura/metadata/metadata.h"
#include "formats/hasura/plan.h"
#include "formats/settings/settings.h"

namespace migrascope::hasura {

struct RunOptions {
    int configVersion = 1;
    Settings settings{};
};

/// What a script acts on.
struct RunTarget {
    Replay &replay;
    sql::Session &session;
    Metadata &metadata;
    /// The replay's own sink.
    Diagnostics &diagnostics;
};

/// Runs the files of one direction of one migration, and finishes the replay.
Script runScript(const ScriptFiles &files, const RunTarget &target, const RunOptions &options);

/// Whether the server puts a transaction around these files.
bool runsInTransaction(const ScriptFiles &files, const RunOptions &options);

QList<SourceFilePtr> sourcesOf(const ScriptFiles &files);

} // namespace migrascope::hasura
