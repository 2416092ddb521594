#pragma once

#include "formats/hasura/script_file.h"

namespace migrascope::hasura {

using ScriptFiles = QList<const ScriptFile *>;

/// What Hasura makes of the files of one version.
struct PlannedMigration {
    QString id{};
    QString name{};
    Span span{};
    QString skipReason{};
    /// In the order in which they run.
    ScriptFiles up{};
    ScriptFiles down{};
};

/// In ascending order of version; the result points into `files`. Reports files that are skipped, doubled or missing.
std::vector<PlannedMigration> planMigrations(const std::vector<ScriptFile> &files, int configVersion,
                                             Diagnostics &sink);

} // namespace migrascope::hasura
