#pragma once

#include "models/history/format.h"

namespace migrascope::hasura {

/// A site's `files` is its `config.yaml` where that does not stand above it, and else empty.
QList<Site> findSites(const Folder &root, bool named);
std::optional<Site> siteOfFile(const QString &file, bool named);

} // namespace migrascope::hasura
