#include "formats/depot/package/releases.h"

#include "formats/depot/package/layout.h"

#include <QSet>

namespace migrascope::depot {

namespace {

struct Release {
    QString folder;
    ReleaseLabel label;
    QHash<QString, qint64> versions{};
    QSet<QString> sources{};
    bool isSuperseded = false;

    bool isPlainlyOld() const { return label.rank < 0 && label.isPlain(); }
};

QString childTowards(const QString &folder, const QString &descendant)
{
    const qsizetype end = descendant.indexOf(u'/', folder.size() + 1);
    return end < 0 ? descendant : descendant.left(end);
}

/// The folders with a label, and those where the paths to two versions of one schema part.
QSet<QString> releaseFolders(const PackageFiles &files, const QString &root)
{
    QSet<QString> folders{root};
    QHash<QString, QStringList> homes;
    QHash<QString, QSet<qint64>> versions;
    QSet<QString> visited;
    for (const PackageFile *file : files) {
        if (file->holdsMigrations)
            continue;
        const QString &path = file->file->path();
        for (const Definition &definition : file->definitions) {
            homes[definition.name] << parentOf(path);
            versions[definition.name] << definition.version;
        }
        for (QString folder = sourceFolderOf(path, file->definitions.value(0).name);
             folder.size() > root.size() && !visited.contains(folder); folder = parentOf(folder)) {
            visited << folder;
            if (ReleaseLabel::of(folder).exists())
                folders << folder;
        }
    }
    for (auto name = homes.cbegin(); name != homes.cend(); ++name) {
        for (qsizetype i = 1; i < name->size() && versions[name.key()].size() > 1; ++i) {
            const QString fork = commonFolder(name->at(i - 1), name->at(i));
            if (name->at(i - 1) != name->at(i))
                folders << childTowards(fork, name->at(i - 1)) << childTowards(fork, name->at(i));
        }
    }
    return folders;
}

/// All that lies in `old` is old, whatever the folders below it are called.
ReleaseLabel inheritedLabel(const QString &folder, const QString &root)
{
    for (QString above = folder; above.size() > root.size(); above = parentOf(above)) {
        if (ReleaseLabel label = ReleaseLabel::of(above); label.rank != 0)
            return label;
    }
    return folder == root ? ReleaseLabel() : ReleaseLabel::of(folder);
}

bool precedes(const Release &first, const Release &second)
{
    bool sharesNames = false;
    int rises = 0;
    for (auto schema = first.versions.begin(); schema != first.versions.end(); ++schema) {
        const qint64 other = second.versions.value(schema.key());
        sharesNames = sharesNames || other > 0 || second.sources.contains(schema.key());
        rises += other > *schema ? 1 : other > 0 && other < *schema ? -1 : 0;
    }
    const bool areTwins = first.label.rank != 0 && second.label.rank != 0 && first.label.stem == second.label.stem;
    if (first.label.rank != second.label.rank && areTwins)
        return first.label.rank < second.label.rank;
    if (!sharesNames)
        return false;
    if (rises != 0)
        return rises > 0 && !second.isPlainlyOld();
    if (first.label.rank != second.label.rank)
        return first.label.rank < second.label.rank;
    return !first.label.number.isEmpty() && first.label.number < second.label.number;
}

class ReleaseSorter {
public:
    ReleaseSorter(const PackageFiles &files, const QString &root) : m_files(files), m_root(root)
    {
        for (const QString &folder : releaseFolders(files, root))
            m_releases.insert(folder, {folder, inheritedLabel(folder, root)});
        for (const PackageFile *file : files) {
            Release &release = releaseOf(*file);
            for (const Definition &definition : file->definitions)
                release.versions[definition.name] = std::max(release.versions[definition.name], definition.version);
            for (const Entry &entry : file->entries)
                release.sources << entry.source.text;
        }
        const bool hasOthers = std::ranges::any_of(
            files, [&](const PackageFile *file) { return !file->holdsMigrations && !releaseOf(*file).isPlainlyOld(); });
        for (Release &release : m_releases)
            release.isSuperseded = (release.isPlainlyOld() && hasOthers) || isFollowed(release, false);
    }

    Releases sorted()
    {
        Releases result;
        QSet<QString> lastSuperseded;
        int currentFolders = 0;
        for (const Release &release : std::as_const(m_releases)) {
            currentFolders += !release.isSuperseded && !release.versions.isEmpty() ? 1 : 0;
            if (release.isSuperseded && !isFollowed(release, true)) {
                lastSuperseded << release.folder;
                result.earlierIsLabelled = result.earlierIsLabelled || release.label.rank != 0;
            }
        }
        result.currentIsScattered = currentFolders > 1;
        for (const PackageFile *file : m_files) {
            const Release &release = releaseOf(*file);
            // Where versions went both ways every release may seem superseded, and none can be set aside.
            if (!release.isSuperseded || (currentFolders == 0 && !release.isPlainlyOld()) ||
                (file->holdsMigrations && enclosesCurrent(release)))
                result.current << file;
            else if (lastSuperseded.contains(release.folder))
                result.earlier << file;
        }
        return result;
    }

private:
    Release &releaseOf(const PackageFile &file)
    {
        QString folder = parentOf(file.file->path());
        while (folder.size() > m_root.size() && !m_releases.contains(folder))
            folder = parentOf(folder);
        return m_releases[folder.size() > m_root.size() ? folder : m_root];
    }

    bool isFollowed(const Release &release, bool amongSuperseded) const
    {
        return std::ranges::any_of(m_releases, [&](const Release &other) {
            return &other != &release && (other.isSuperseded || !amongSuperseded) && precedes(release, other);
        });
    }

    bool enclosesCurrent(const Release &release) const
    {
        return std::ranges::any_of(m_releases, [&](const Release &other) {
            return !other.isSuperseded && !other.versions.isEmpty() && isWithin(other.folder, release.folder);
        });
    }

    const PackageFiles &m_files;
    QString m_root;
    QMap<QString, Release> m_releases;
};

} // namespace

Releases splitReleases(const PackageFiles &files, const QString &root)
{
    return ReleaseSorter(files, root).sorted();
}

} // namespace migrascope::depot
