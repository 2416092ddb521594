#pragma once

#include "formats/golang_migrate/listing.h"
#include "formats/golang_migrate/runner.h"

namespace migrascope::golang_migrate {

/// One for each version. A half that is missing is null.
struct VersionFiles {
    SourceFilePtr up{};
    SourceFilePtr down{};
};

/// Parses the files, and fills in the history's initial schema and migrations. Whatever an earlier load has done with
/// the same files is taken over.
void replayVersions(const QString &folder, const Versions &versions, const std::vector<VersionFiles> &files,
                    const Runner &runner, const LoadContext &context, History &history);

} // namespace migrascope::golang_migrate
