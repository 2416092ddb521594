#pragma once

#include "formats/revisium/reading/entry.h"
#include "models/history/history.h"
#include "models/history/load_context.h"

namespace migrascope::revisium {

/// What a load has read.
struct MigrationFile {
    SourceFilePtr file{};
    Spelling spelling = Spelling::Released;
    /// One for each migration of the history, in the same order.
    std::vector<Entry> entries{};
};

using MigrationFilePtr = std::shared_ptr<const MigrationFile>;

/// Fills in the history's migrations and adds to its diagnostics.
MigrationFilePtr replayFile(const SourceFilePtr &file, const LoadContext &context, History &history);
/// For trying a text out.
MigrationFilePtr replayFile(const SourceFilePtr &file, History &history);

} // namespace migrascope::revisium
