#include "formats/golang_migrate/golang_migrate_format.h"

namespace migrascope::golang_migrate {

QList<Site> GolangMigrateFormat::find(const Folder &, bool) const { return {}; }
std::optional<Site> GolangMigrateFormat::siteOf(const QString &, bool) const { return {}; }
History GolangMigrateFormat::load(const Site &, const LoadContext &) const { return {}; }

} // namespace migrascope::golang_migrate
