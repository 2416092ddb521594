#pragma once

#include "formats/revisium/authoring/form/field_change.h"

namespace migrascope::revisium {

/// The patches of one entry, as they are written.
using Patches = std::vector<Node>;

/// The released server does not decode `~0` and `~1`.
QString pointerTo(const Path &path, Spelling spelling);
Path pathOf(const QString &pointer, Spelling spelling);

/// `value` is Missing for a `remove`.
Node newPatch(const QString &operation, const Path &path, const Node &value, Spelling spelling);

struct PatchRun {
    /// With all patches applied that can be.
    Node schema{};
    bool hasFailed = false;
    /// Patches that the server takes, but applies wrongly.
    int warnings = 0;
};

/// Applies the first `count` patches, or all.
PatchRun runPatches(const Node &base, const Patches &patches, Spelling spelling, qsizetype count = -1);

/// What the patches of an entry have done to the value that ends up at one path. All are indexes of patches.
struct Trail {
    /// Where it was just before each patch, and last where it is now. Empty before it was supplied or added.
    QList<Path> paths{};
    /// The patch in whose value it came, as a part of something larger, or -1.
    int supplier = -1;
    /// They add, replace or remove this very value.
    QList<int> writes{};
    QList<int> moves{};
    /// They change something inside it.
    QList<int> inner{};

    static Trail of(const Path &path, const Patches &patches, Spelling spelling);
    /// The first patch that concerns the value, or the place after the last of all.
    int firstOwn() const;
};

Patches without(Patches patches, QList<int> indexes);

} // namespace migrascope::revisium
