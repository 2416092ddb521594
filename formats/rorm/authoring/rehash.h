#pragma once

#include "formats/rorm/replay/chain_replay.h"

namespace migrascope::rorm {

/// Why no hash can be computed for it, or nothing.
QString whyNoHash(const Link &link);

/// Gives each of these migrations the hash of the models that it leaves, unless it has that.
EditResult rehashed(const Loaded &loaded, const QList<int> &migrations);

/// For an empty migration at the end of the chain. `before` is the hash of the one that it follows.
QString hashAtEnd(const Loaded &loaded, const QString &before, bool isPublished);

} // namespace migrascope::rorm
