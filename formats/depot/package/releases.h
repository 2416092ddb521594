#pragma once

#include "formats/depot/package/package.h"

namespace migrascope::depot {

/// The files of a history, sorted into the release that is being deployed and the one before it.
/// Files of still earlier releases are in neither.
struct Releases {
    PackageFiles current{};
    PackageFiles earlier{};
    /// A folder's name says that the earlier files are a release, and not just some old definitions.
    bool earlierIsLabelled = false;
    /// Some current schemas stand apart from the rest, as they do where only changed schemas are kept twice.
    bool currentIsScattered = false;
};

/// A release is a folder below `root`. Folders are ordered by their names (`old`, `new`), then by the versions of the
/// schemas that they share, then by their numbers (`v1`, `v2`).
Releases splitReleases(const PackageFiles &files, const QString &root);

} // namespace migrascope::depot
