#include "formats/rorm/rorm_format.h"

namespace migrascope::rorm {

QList<Site> RormFormat::find(const Folder &, bool) const { return {}; }
std::optional<Site> RormFormat::siteOf(const QString &, bool) const { return {}; }
History RormFormat::load(const Site &, const LoadContext &) const { return {}; }

} // namespace migrascope::rorm
