#include "formats/depot/depot_format.h"

#include "formats/depot/authoring/depot_author.h"
#include "formats/depot/authoring/new_files.h"
#include "formats/depot/deployment/history_builder.h"
#include "formats/depot/discovery/sites.h"
#include "formats/depot/package/layout.h"
#include "formats/depot/runbook/depot_runbook.h"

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
    const auto rollout = std::make_shared<const Rollout>(readDeployment(site, context, problems));
    History history = buildHistory(*rollout, context);
    history.author = std::make_shared<DepotAuthor>(rollout);
    history.runbook = runbookMakerFor(rollout);
    history.diagnostics = problems + history.diagnostics;
    return history;
}

EditResult DepotFormat::newHistory(const QString &folder, const QString &name, std::optional<Dialect> /*dialect*/) const
{
    return newPackage(folder, name);
}

} // namespace migrascope::depot
