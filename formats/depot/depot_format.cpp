#include "formats/depot/depot_format.h"

#include "formats/depot/deployment/history_builder.h"
#include "formats/depot/discovery/sites.h"
#include "formats/depot/package/layout.h"

namespace migrascope::depot {

QList<Site> DepotFormat::find(const Folder &root, bool named) const
{
    QList<Site> sites = findSites(treeOf(root), named);
    // Migrations cannot be checked without the schemas beside their folder.
    if (sites.size() == 1 && isMigrationsFolder(root.path))
        return {siteAround(root.path, named).value_or(sites.first())};
    return sites;
}

std::optional<Site> DepotFormat::siteOf(const QString &file, bool named) const
{
    return siteAround(file, named);
}

History DepotFormat::load(const Site &site, const LoadContext &context) const
{
    Diagnostics problems;
    History history = buildHistory(readDeployment(site, context, problems), context);
    history.diagnostics = problems + history.diagnostics;
    return history;
}

} // namespace migrascope::depot
