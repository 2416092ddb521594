#include "formats/hasura/hasura_format.h"

namespace migrascope::hasura {

QList<Site> HasuraFormat::find(const Folder &, bool) const { return {}; }
std::optional<Site> HasuraFormat::siteOf(const QString &, bool) const { return {}; }
History HasuraFormat::load(const Site &, const LoadContext &) const { return {}; }

} // namespace migrascope::hasura
