#include "formats/hasura/hasura_format.h"

#include "formats/hasura/authoring/new_migration.h"
#include "formats/hasura/history_loader.h"
#include "formats/hasura/layout/discovery.h"
#include "models/source/tr.h"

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

EditResult HasuraFormat::newHistory(const QString &folder, const QString &name, std::optional<Dialect> dialect) const
{
    if (dialect.value_or(Dialect::Postgres) != Dialect::Postgres)
        return tl::make_unexpected(Tr::tr("A Hasura history can be made for PostgreSQL only"));
    return newProjectFiles(folder, name, QDateTime::currentDateTimeUtc());
}

} // namespace migrascope::hasura
