#pragma once

#include "formats/rorm/reading/migration_file.h"

namespace migrascope::rorm {

/// One file's place in the history.
struct Link {
    const MigrationFile *file = nullptr;
    QStringList dependsOn{};
    QStringList replaces{};
    /// Empty if it runs.
    QString skipReason{};
    /// The file that it follows is missing, so not all that came before it is known.
    bool followsGap = false;
    Diagnostics problems{};
};

/// Orders files, given by name, by `Initial`, `Dependency` and `Replaces`. However broken the chain, each gets a place.
std::vector<Link> buildChain(const std::vector<MigrationFile> &files);

} // namespace migrascope::rorm
