#pragma once

#include "formats/depot/package/package.h"
#include "models/history/format.h"

namespace migrascope::depot {

/// The files of the deployed release that the user has named, as a folder or a git revision.
/// None at all stand for a first deployment. Gives nothing if no name is given or it is of no use, and says why.
std::optional<std::vector<PackageFilePtr>> readNamedRelease(const Site &site, const Package &package,
                                                            const LoadContext &context, Diagnostics &sink);

/// Leaves out the files in the folder named as deployed, unless they are all there is.
PackageFiles withoutNamedFolder(const PackageFiles &files, const QString &deployed);

PackageFiles pointersTo(const std::vector<PackageFilePtr> &files);
/// The folder that holds all files of the site.
QString rootOf(const Site &site);

} // namespace migrascope::depot
