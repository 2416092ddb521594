#include "formats/depot/depot_format.h"

namespace migrascope::depot {

QList<Site> DepotFormat::find(const Folder &, bool) const { return {}; }
std::optional<Site> DepotFormat::siteOf(const QString &, bool) const { return {}; }
History DepotFormat::load(const Site &, const LoadContext &) const { return {}; }

} // namespace migrascope::depot
