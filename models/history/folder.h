#pragma once

#include <QStringList>

#include <vector>

namespace migrascope {

/// A folder and all below it, as names. `.git`, `node_modules` and the folders that git ignores are left out.
/// Files that git ignores are listed, because a runner reads them too.
struct Folder {
    /// Absolute.
    QString path{};
    /// Both sorted by name.
    QStringList files{};
    std::vector<Folder> folders{};

    QString name() const;
    QString pathOf(const QString &entry) const;
    const Folder *folder(const QString &folderName) const;

    /// Just one level: the subfolders are there, but empty. Leaves nothing out.
    static Folder list(const QString &path);
};

} // namespace migrascope
