#pragma once

#include "formats/depot/discovery/file_tree.h"
#include "models/history/format.h"

namespace migrascope::depot {

/// One site for each package in the tree, with its earlier releases. `named` lets schemas count that could as well
/// be another tool's.
QList<Site> findSites(const FileTree &tree, bool named);

/// The site that a file, or a package's schemas or migrations folder, is a part of.
std::optional<Site> siteAround(const QString &path, bool named);

} // namespace migrascope::depot
