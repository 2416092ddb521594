#pragma once

#include "formats/hasura/script_file.h"

#include <map>

namespace migrascope::hasura {

using ScriptFiles = QList<const ScriptFile *>;
using FilesByVersion = std::map<quint64, ScriptFiles>;

/// What Hasura makes of the files of one version.
struct PlannedMigration {
    QString id{};
    QString name{};
    Span span{};
    QString skipReason{};
    /// In the order in which they run.
    ScriptFiles up{};
    ScriptFiles down{};
    /// Those that would run if they were not empty.
    ScriptFiles blank{};

    const ScriptFiles &running(Direction direction) const { return direction == Direction::Up ? up : down; }
    /// The running files, then the blank ones.
    ScriptFiles editable(Direction direction) const;
};

/// In ascending order of version; the result points into `files`. Reports files that are skipped, doubled or missing.
std::vector<PlannedMigration> planMigrations(const std::vector<ScriptFilePtr> &files, int configVersion,
                                             Diagnostics &sink);

} // namespace migrascope::hasura
