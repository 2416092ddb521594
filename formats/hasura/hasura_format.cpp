#include "formats/hasura/hasura_format.h"

#include "formats/hasura/history_loader.h"
#include "formats/hasura/layout/discovery.h"

namespace migrascope::hasura {

QList<Site> HasuraFormat::find(const Folder &root, bool named) const
{
    return findSites(root, named);
}

std::optional<Site> HasuraFormat::siteOf(const QString &file, bool named) const
{
    return siteOfFile(file, named);
}

History HasuraFormat::load(const Site &site, const LoadContext &context) const
{
    return loadSite(site, context);
}

} // namespace migrascope::hasura
