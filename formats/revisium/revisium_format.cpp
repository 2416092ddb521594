#include "formats/revisium/revisium_format.h"

namespace migrascope::revisium {

QList<Site> RevisiumFormat::find(const Folder &, bool) const { return {}; }
std::optional<Site> RevisiumFormat::siteOf(const QString &, bool) const { return {}; }
History RevisiumFormat::load(const Site &, const LoadContext &) const { return {}; }

} // namespace migrascope::revisium
