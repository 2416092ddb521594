#include "formats/hasura/layout/discovery.h"

#include "formats/hasura/layout/config.h"
#include "formats/hasura/layout/listing.h"

#include <QFileInfo>

#include <algorithm>

namespace migrascope::hasura {
namespace {

using SitesByPath = QMap<QString, Site>;

/// How many YAML files are opened to see whether a folder is Hasura's.
constexpr int yamlFilesToSample = 8;

bool holdsActions(const QString &path)
{
    const SourceFilePtr file = SourceFile::read(path);
    return file->text().contains("type") && file->text().contains("args");
}

/// Flat SQL files are no sign, whatever their versions: golang-migrate names its files in the same way.
bool showsHasuraSign(const QList<ListedFile> &files)
{
    int sampled = 0;
    return std::ranges::any_of(files, [&](const ListedFile &file) {
        if (file.name.hasGeneratedVersion() && (file.name.isYaml() || (file.name.isSql() && file.hasOwnFolder)))
            return true;
        return file.name.isYaml() && ++sampled <= yamlFilesToSample && holdsActions(file.path);
    });
}

/// `config` covers the folder, if there is one.
bool isHistory(const QString &folder, const std::optional<Config> &config, bool named)
{
    const bool isCertain = config && config->likeness == Config::Likeness::Certain;
    const bool hasDatabases = config && config->version == 3;
    const bool isTop = config && folder == config->migrationsFolder;
    if (isCertain && config->version && !hasDatabases && !isTop)
        return false;

    const Listing listing = listMigrations(folder);
    if (!listing.files.isEmpty())
        return named || isCertain || showsHasuraSign(listing.files);
    if (!isCertain || isTop == hasDatabases || !QFileInfo(folder).isDir())
        return false;
    // A project that has no migration yet, or none that is named rightly.
    const Folder contents = Folder::list(folder);
    const auto isHidden = [](const QString &file) { return file.startsWith(u'.'); };
    return !listing.unmatched.isEmpty() || (contents.folders.empty() && std::ranges::all_of(contents.files, isHidden));
}

std::optional<Site> siteAt(const QString &folder, bool named)
{
    if (!isHistory(folder, configAbove(folder, SourceFile::read), named))
        return std::nullopt;
    return Site{.path = folder};
}

QList<Site> sitesOfProject(const QString &configPath, bool named)
{
    const Config config = readConfig(configPath, SourceFile::read);
    if (config.likeness == Config::Likeness::Foreign || !QFileInfo(config.migrationsFolder).isDir())
        return {};
    QStringList candidates{config.migrationsFolder};
    if (config.version.value_or(3) == 3) {
        for (const Folder &database : Folder::list(config.migrationsFolder).folders) {
            if (!database.name().startsWith(u'.') && !startsWithVersion(database.name()))
                candidates += database.path;
        }
    }
    const QString project = QFileInfo(configPath).path();
    QList<Site> sites;
    for (const QString &folder : candidates) {
        const bool isBelowConfig = (folder + u'/').startsWith(project + u'/');
        if (isHistory(folder, config, named))
            sites += {folder, isBelowConfig ? QStringList() : QStringList{configPath}};
    }
    return sites;
}

bool mayHoldMigrations(const Folder &folder)
{
    return std::ranges::any_of(folder.files, startsWithVersion) ||
           std::ranges::any_of(folder.folders, startsWithVersion, &Folder::name);
}

void collectSites(const Folder &folder, bool named, SitesByPath &sites)
{
    if (folder.files.contains(configFileName)) {
        for (const Site &site : sitesOfProject(folder.pathOf(configFileName), named))
            sites.insert(site.path, site);
    }
    if (!sites.contains(folder.path) && mayHoldMigrations(folder)) {
        if (const auto site = siteAt(folder.path, named))
            sites.insert(site->path, *site);
    }
    const bool isSite = sites.contains(folder.path);
    for (const Folder &child : folder.folders) {
        if (!isSite || !startsWithVersion(child.name()))
            collectSites(child, named, sites);
    }
}

} // namespace

QList<Site> findSites(const Folder &root, bool named)
{
    SitesByPath sites;
    collectSites(root, named, sites);
    if (!sites.isEmpty())
        return sites.values();
    const auto site = siteAt(isMigrationFolder(root.path) ? QFileInfo(root.path).path() : root.path, named);
    return site ? QList{*site} : QList<Site>();
}

std::optional<Site> siteOfFile(const QString &file, bool named)
{
    const QFileInfo info(file);
    if (info.fileName() == configFileName) {
        const QList<Site> sites = sitesOfProject(file, named);
        return sites.size() == 1 ? std::optional(sites.first()) : std::nullopt;
    }
    if (FileName::parse(info.fileName()))
        return siteAt(info.path(), named);
    const QFileInfo folder(info.path());
    if (FileName::parse(folder.fileName(), info.fileName()))
        return siteAt(folder.path(), named);
    return std::nullopt;
}

} // namespace migrascope::hasura
