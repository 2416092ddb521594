#include "formats/hasura/layout/layout.h"

#include "formats/hasura/layout/config.h"

#include <QFileInfo>

#include <algorithm>

namespace migrascope::hasura {
namespace {

int assumedVersion(const QString &folder, const QString &migrationsFolder, const Listing &listing)
{
    const auto isYaml = [](const ListedFile &file) { return file.name.isYaml(); };
    const bool hasSnapshot = QFileInfo(QFileInfo(migrationsFolder).path() + "/metadata/version.yaml").isFile();
    if (!hasSnapshot && std::ranges::any_of(listing.files, isYaml))
        return 1;
    return folder == migrationsFolder ? 2 : 3;
}

/// What a project without a `config.yaml` most likely has in it.
Config usualConfig(const QString &folder)
{
    const QFileInfo parent(QFileInfo(folder).path());
    const QString migrations = parent.fileName() == u"migrations" ? parent.filePath() : folder;
    return {.migrationsFolder = migrations, .metadataFolder = QFileInfo(migrations).path() + "/metadata"};
}

} // namespace

Layout readLayout(const Site &site, const LoadContext &context, Diagnostics &sink)
{
    const FileReader read = [&](const QString &path) { return context.read(path); };
    const Config config = site.files.isEmpty() ? configAbove(site.path, read).value_or(usualConfig(site.path))
                                               : readConfig(site.files.first(), read);
    sink += config.problems;

    Layout layout{.listing = listMigrations(site.path), .isAssumed = !config.version};
    layout.version =
        config.version ? *config.version : assumedVersion(site.path, config.migrationsFolder, layout.listing);
    if (layout.version == 3) {
        layout.lacksDatabaseFolder = site.path == config.migrationsFolder;
        const QString kind = databaseKind(config.metadataFolder, QFileInfo(site.path).fileName(), read);
        if (!QStringList{"postgres", "pg", "citus"}.contains(kind))
            layout.foreignKind = kind;
    }
    return layout;
}

} // namespace migrascope::hasura
