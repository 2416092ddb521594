#include "formats/depot/deployment/named_release.h"

#include "formats/depot/discovery/sites.h"
#include "formats/depot/package/layout.h"
#include "formats/depot/package/releases.h"
#include "models/source/tr.h"

#include <QDir>
#include <QSet>

namespace migrascope::depot {

namespace {

std::vector<PackageFilePtr> latestReleaseAt(const Site &site, const FileTree &tree, const LoadContext &context)
{
    std::vector<PackageFilePtr> files;
    for (const QString &path : site.files)
        files.push_back(readPackageFile(tree.read(path), context));
    const PackageFiles current = splitReleases(pointersTo(files), rootOf(site)).current;
    const QSet<const PackageFile *> latest(current.begin(), current.end());
    std::erase_if(files, [&](const PackageFilePtr &file) { return !latest.contains(file.get()); });
    return files;
}

qsizetype sharedNameCount(const std::vector<PackageFilePtr> &files, const Package &package)
{
    QSet<QString> names(package.definitions.keyBegin(), package.definitions.keyEnd());
    for (const Entry &entry : package.entries)
        names << entry.target.text << entry.source.text;
    qsizetype count = 0;
    for (const PackageFilePtr &file : files) {
        count += file->holdsMigrations ? 0 : file->unread.size();
        count +=
            std::ranges::count_if(file->definitions, [&](const Definition &each) { return names.contains(each.name); });
    }
    return count;
}

} // namespace

std::optional<std::vector<PackageFilePtr>> readNamedRelease(const Site &site, const Package &package,
                                                            const LoadContext &context, Diagnostics &sink)
{
    const QString &deployed = context.options().deployed;
    if (deployed.isEmpty())
        return {};
    const Span place = Span::startOf(SourceFile::unread(site.path));
    const bool isFolder = QFileInfo(deployed).isDir();
    auto tree =
        isFolder ? treeOnDisk(QDir::cleanPath(QDir(deployed).absolutePath())) : treeAtRevision(rootOf(site), deployed);
    if (!tree) {
        sink << Diagnostic::error(rule::unreadableFile, place,
                                  Tr::tr("The deployed package \"%1\" cannot be read: %2").arg(deployed, tree.error()));
        return {};
    }

    if (isFolder)
        tree->read = [&](const QString &path) { return context.read(path); };
    const QList<Site> sites = findSites(*tree, true);
    std::vector<PackageFilePtr> best;
    qsizetype mostShared = 0;
    for (const Site &candidate : sites) {
        std::vector<PackageFilePtr> files = latestReleaseAt(candidate, *tree, context);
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

PackageFiles pointersTo(const std::vector<PackageFilePtr> &files)
{
    PackageFiles pointers;
    for (const PackageFilePtr &file : files)
        pointers << file.get();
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
