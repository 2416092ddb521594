#pragma once

#include "formats/rorm/reading/migration_file.h"

namespace migrascope::rorm {

/// One file's place in the history.
struct Link {
    /// What would mend a break in the chain at this file.
    enum class Remedy { None, NewParent, MarkInitial, DropDependency };

    MigrationFilePtr file{};
    /// The file that it follows, and an earlier one with its number. Both may be null.
    const MigrationFile *parent = nullptr;
    const MigrationFile *namesake = nullptr;
    QStringList dependsOn{};
    QStringList replaces{};
    /// Empty if it runs.
    QString skipReason{};
    /// The file that it follows is missing, so not all that came before it is known.
    bool followsGap = false;
    /// The parent's number leads to the same file as its stem.
    bool parentHasOwnNumber = true;
    Diagnostics problems{};
    Remedy remedy = Remedy::None;

    bool runs() const { return skipReason.isEmpty(); }
};

using Chain = std::vector<Link>;

/// Orders files, given by name, by `Initial`, `Dependency` and `Replaces`. However broken the chain, each gets a place.
Chain buildChain(const MigrationFiles &files);

} // namespace migrascope::rorm
