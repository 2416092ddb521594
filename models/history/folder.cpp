#include "models/history/folder.h"

#include <QDirIterator>

namespace migrascope {

QString Folder::name() const
{
    return path.mid(path.lastIndexOf('/') + 1);
}

QString Folder::pathOf(const QString &entry) const
{
    return path.endsWith('/') ? path + entry : path + '/' + entry;
}

const Folder *Folder::folder(const QString &folderName) const
{
    const auto found = std::ranges::lower_bound(folders, pathOf(folderName), {}, &Folder::path);
    return found != folders.end() && found->name() == folderName ? &*found : nullptr;
}

Folder Folder::list(const QString &path)
{
    Folder folder{.path = path};
    QDirIterator entries(path, QDir::AllEntries | QDir::NoDotAndDotDot | QDir::Hidden | QDir::System);
    while (entries.hasNext()) {
        const QFileInfo entry = entries.nextFileInfo();
        if (entry.isDir())
            folder.folders.push_back({.path = folder.pathOf(entry.fileName())});
        else
            folder.files << entry.fileName();
    }
    folder.files.sort();
    std::ranges::sort(folder.folders, {}, &Folder::path);
    return folder;
}

} // namespace migrascope
