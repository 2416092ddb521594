#pragma once

#include "formats/rorm/replay/chain_replay.h"

namespace migrascope::rorm {

/// Adds fixes to the problems of a chain. None is safe: a database may have run the files as they are.
class ChainFixer {
public:
    explicit ChainFixer(LoadedPtr loaded) : m_loaded(std::move(loaded)) {}

    Diagnostics problemsOf(int migration);

private:
    QList<Fix> remediesFor(const Link &link) const;
    QList<Fix> renumberings(const Link &link) const;
    /// An end of the chain that does not come after `link`, or null.
    const MigrationFile *newParentFor(const Link &link) const;

    LoadedPtr m_loaded;
    int m_fixedCount = 0;
};

} // namespace migrascope::rorm
