#include "formats/depot/discovery/sites.h"

#include "formats/depot/discovery/group.h"
#include "formats/depot/package/layout.h"
#include "formats/depot/package/parse_document.h"

#include <QFileInfo>

namespace migrascope::depot {

namespace {

/// The nearest schemas or migrations folder that holds `folder` or is it, no higher than `root`; else nothing.
QString reservedFolderAround(QString folder, const QString &root)
{
    for (; isWithin(folder, root) && folder.size() > 1; folder = parentOf(folder)) {
        if (isSchemasFolder(folder) || isMigrationsFolder(folder))
            return folder;
    }
    return {};
}

/// Sorts the files of a tree into package folders.
class PackageFinder {
public:
    explicit PackageFinder(const FileTree &tree) : m_tree(tree)
    {
        QMap<QString, Signs> schemaFiles;
        QSet<QString> certainFolders;
        QStringList others;
        for (const QString &path : tree.files) {
            const Signs signs = signsOf(path, tree);
            if (signs.role == Signs::Role::Migrations) {
                const QString reserved = reservedFolderAround(parentOf(path), tree.root);
                add(path, parentOf(reserved.isEmpty() ? path : reserved), signs);
            } else if (signs.role == Signs::Role::Schemas) {
                schemaFiles.insert(path, signs);
                if (signs.isCertain)
                    certainFolders << parentOf(path);
            } else {
                others << path;
            }
        }
        m_migratedPackages = QSet<QString>(m_groups.keyBegin(), m_groups.keyEnd());
        for (auto file = schemaFiles.cbegin(); file != schemaFiles.cend(); ++file) {
            const QString folder = sourceFolderOf(file.key(), file->versions.keys().value(0));
            add(file.key(), packageOfSchemas(folder, certainFolders.contains(parentOf(file.key()))), *file);
        }
        for (const QString &path : m_groups.isEmpty() ? QStringList() : others)
            addIfFaultyMember(path);
    }

    QList<Group> groups() const { return m_groups.values(); }

private:
    QString packageOfSchemas(const QString &sourceFolder, bool isCertain) const
    {
        for (QString folder = sourceFolder; isWithin(folder, m_tree.root) && folder.size() > 1;
             folder = parentOf(folder)) {
            if (isSchemasFolder(folder))
                return parentOf(folder);
            if (m_migratedPackages.contains(folder) && (isCertain || folder == sourceFolder))
                return folder;
            if (ReleaseLabel::of(folder).isPlain() && !isSchemasFolder(parentOf(folder)) &&
                sourceFolder.count(u'/') - folder.count(u'/') <= 1)
                return folder;
        }
        return sourceFolder;
    }

    void add(const QString &path, const QString &packageFolder, const Signs &signs)
    {
        const QString package = isWithin(packageFolder, m_tree.root) ? packageFolder : m_tree.root;
        if (!m_groups.contains(package))
            m_groups.insert(package,
                            {.folder = package, .lastPackage = package, .packageName = packageNameAt(package)});
        m_groups[package].files << path;
        m_groups[package].addSigns(signs);
        m_packageByFolder.insert(parentOf(path), package);
        if (const QString reserved = reservedFolderAround(parentOf(path), m_tree.root); isWithin(reserved, package))
            m_packageByReservedFolder.insert(reserved, package);
    }

    QString packageNameAt(QString folder) const
    {
        for (; isWithin(folder, m_tree.root) && folder.size() > 1; folder = parentOf(folder)) {
            if (const QString manifest = folder + "/package.json"; std::ranges::binary_search(m_tree.files, manifest))
                return parseDocument(m_tree.read(manifest)).root["name"].text;
        }
        return {};
    }

    void addIfFaultyMember(const QString &path)
    {
        const QString folder = parentOf(path);
        if (!m_reservedFolders.contains(folder))
            m_reservedFolders.insert(folder, reservedFolderAround(folder, m_tree.root));
        const QString reserved = m_reservedFolders.value(folder);
        QString package = m_packageByFolder.value(folder, m_packageByReservedFolder.value(reserved));
        // A `migrations` folder in which nothing was recognised may be another tool's, or hold just a broken file.
        if (package.isEmpty() && reserved == folder && m_groups.contains(parentOf(folder)))
            package = parentOf(folder);
        if (!package.isEmpty() && isFaultyMember(path, m_tree, m_packageByReservedFolder.contains(reserved)))
            m_groups[package].files << path;
    }

    const FileTree &m_tree;
    QMap<QString, Group> m_groups;
    QSet<QString> m_migratedPackages;
    QHash<QString, QString> m_packageByFolder;
    QHash<QString, QString> m_packageByReservedFolder;
    QHash<QString, QString> m_reservedFolders;
};

/// The folder in which to look for the rest of the package that `folder` is a part of.
QString packageFolderAround(const QString &folder)
{
    QString highest = folder;
    for (int level = 0; level < 4; ++level)
        highest = parentOf(highest);
    const QString reserved = reservedFolderAround(folder, highest);
    const QString package = reserved.isEmpty() ? folder : parentOf(reserved);
    return ReleaseLabel::of(package).rank != 0 && ReleaseLabel::of(package).isPlain() ? parentOf(package) : package;
}

} // namespace

QList<Site> findSites(const FileTree &tree, bool named)
{
    QList<Group> groups = joinRelated(PackageFinder(tree).groups(), tree.root);
    groups.removeIf([&](const Group &group) { return !named && !group.signs.isCertain; });
    QHash<QString, int> groupsByFolder;
    for (const Group &group : std::as_const(groups))
        ++groupsByFolder[group.folder];

    QList<Site> sites;
    for (Group &group : groups) {
        group.files.sort();
        // A path names one history, and `a-old`, `a-new`, `b-old` and `b-new` have only one folder above them.
        sites.append({groupsByFolder[group.folder] > 1 ? group.lastPackage : group.folder, group.files});
    }
    return sites;
}

std::optional<Site> siteAround(const QString &path, bool named)
{
    const bool isFolder = QFileInfo(path).isDir();
    const QString folder = isFolder ? path : parentOf(path);
    const QString package = packageFolderAround(folder);
    if (!isFolder) {
        // Walking the package is worth it only for a file that may be a part of one.
        const FileTree reader = treeOf({.path = folder});
        if (!isCandidateFile(lastPartOf(path)) ||
            (signsOf(path, reader).role == Signs::Role::None && !isFaultyMember(path, reader, false)))
            return {};
    }
    for (const Site &site : findSites(treeOnDisk(package), named)) {
        if (std::ranges::any_of(site.files, [&](const QString &file) { return isWithin(file, path); }))
            return site;
    }
    return {};
}

} // namespace migrascope::depot
