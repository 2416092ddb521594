#pragma once

#include "formats/rorm/replay/chain_replay.h"

namespace migrascope::rorm {

/// With the file itself.
QSet<const MigrationFile *> descendantsOf(const Chain &chain, const MigrationFile &file);

/// Gives one of two files with the same number, and those that build on it, new numbers after all others, and lets
/// them follow the rest of the chain. Only there does a database that has run the rest still run them.
EditResult movedToEnd(const Loaded &loaded, const MigrationFile &first);

} // namespace migrascope::rorm
