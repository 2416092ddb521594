#include "formats/depot/deployment/named_release.h"

#include "formats/depot/discovery/sites.h"
#include "formats/depot/package/layout.h"
#include "formats/depot/package/releases.h"
#include "models/source/tr.h"

#include <QDir>
#include <QSet>

namespace migrascope::depot {

namespace {

std::vector<PackageFile> latestReleaseAt(const Site &site, const FileTree &tree)
{
    std::vector<PackageFile> all;
    for (const QString &path : site.files)
        all.push_back(readPackageFile(tree.read(path)));
    std::vector<PackageFile> latest;
    for (const PackageFile *file : splitReleases(pointersTo(all), rootOf(site)).current)
        latest.push_back(*file);
    return latest;
}

qsizetype sharedNameCount(const std::vector<PackageFile> &files, const Package &package)
{
    QSet<QString> names(package.definitions.keyBegin(), package.definitions.keyEnd());
    for (const Entry &entry : package.entries)
        names << entry.target.text << entry.source.text;
    qsizetype count = 0;
    for (const PackageFile &file : files) {
        count += file.holdsMigrations ? 0 : file.unread.size();
        count +=
            std::ranges::count_if(file.definitions, [&](const Definition &each) { return names.contains(each.name); });
    }
    return count;
}

} // namespace

std::optional<std::vector<PackageFile>> readNamedRelease(const Site &site, const Package &package,
                                                         const QString &deployed, Diagnostics &sink)
{
    if (deployed.isEmpty())
        return {};
    const Span place = Span::startOf(SourceFile::unread(site.path));
    const bool isFolder = QFileInfo(deployed).isDir();
    const auto tree =
        isFolder ? treeOnDisk(QDir::cleanPath(QDir(deployed).absolutePath())) : treeAtRevision(rootOf(site), deployed);
    if (!tree) {
        sink << Diagnostic::error(rule::unreadableFile, place,
                                  Tr::tr("The deployed package \"%1\" cannot be read: %2").arg(deployed, tree.error()));
        return {};
    }

    const QList<Site> sites = findSites(*tree, true);
    std::vector<PackageFile> best;
    qsizetype mostShared = 0;
    for (const Site &candidate : sites) {
        std::vector<PackageFile> files = latestReleaseAt(candidate, *tree);
        if (const qsizetype shared = sharedNameCount(files, package); shared > mostShared) {
            mostShared = shared;
            best = std::move(files);
        }
    }
    // A commit without the package is from before it existed; a folder with other packages was meant for those.
    if (mostShared > 0 || sites.isEmpty() || !isFolder)
        return best;
    sink << Diagnostic::warning(rule::deployedUnknown, place,
                                Tr::tr("\"%1\" shares no schema with this package, so it was not used").arg(deployed));
    return {};
}

PackageFiles withoutNamedFolder(const PackageFiles &files, const QString &deployed)
{
    if (deployed.isEmpty() || !QFileInfo(deployed).isDir())
        return files;
    const QString folder = QDir(deployed).canonicalPath();
    PackageFiles others = files;
    others.removeIf(
        [&](const PackageFile *each) { return isWithin(QDir(parentOf(each->file->path())).canonicalPath(), folder); });
    return std::ranges::all_of(others, &PackageFile::holdsMigrations) ? files : others;
}

PackageFiles pointersTo(const std::vector<PackageFile> &files)
{
    PackageFiles pointers;
    for (const PackageFile &file : files)
        pointers << &file;
    return pointers;
}

QString rootOf(const Site &site)
{
    QString root = site.path;
    for (const QString &file : site.files)
        root = commonFolder(root, file);
    return root;
}

} // namespace migrascope::depot
