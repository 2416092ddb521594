#include "formats/depot/discovery/file_tree.h"

#include <QFile>
#include <QFileInfo>

#include <deque>

namespace migrascope::depot {

namespace {

constexpr qint64 peekedBytes = 8192;
constexpr int mostFoldersWalked = 20'000;

SourceFilePtr peekOnDisk(const QString &path)
{
    QFile file(path);
    // Opening a FIFO would wait for a writer.
    if (!QFileInfo(path).isFile() || !file.open(QIODevice::ReadOnly | QIODevice::Unbuffered))
        return SourceFile::unread(path);
    return SourceFile::fromBytes(path, file.read(peekedBytes));
}

void collectCandidates(const Folder &folder, QStringList &files)
{
    for (const QString &name : folder.files) {
        if (isCandidateFile(name))
            files << folder.pathOf(name);
    }
    for (const Folder &below : folder.folders)
        collectCandidates(below, files);
}

} // namespace

bool isCandidateFile(const QString &name)
{
    const auto endsWith = [&](QStringView suffix) { return name.endsWith(suffix, Qt::CaseInsensitive); };
    return !name.startsWith(u'.') && (endsWith(u".yml") || endsWith(u".yaml") || endsWith(u".json") ||
                                      (name.endsWith(u".ts") && !endsWith(u".d.ts")));
}

FileTree treeOf(const Folder &root)
{
    FileTree tree{.root = root.path, .read = SourceFile::read, .peek = peekOnDisk};
    collectCandidates(root, tree.files);
    tree.files.sort();
    return tree;
}

FileTree treeOnDisk(const QString &folder)
{
    Folder root{.path = folder};
    // Breadth first, so that a limit costs the most distant folders.
    std::deque<Folder *> waiting{&root};
    for (int walked = 0; !waiting.empty() && walked < mostFoldersWalked; ++walked) {
        Folder &next = *waiting.front();
        waiting.pop_front();
        next = Folder::list(next.path);
        if (&next != &root && QFileInfo(next.path).isSymLink())
            continue;
        for (Folder &below : next.folders) {
            if (!below.name().startsWith(u'.') && below.name() != u"node_modules")
                waiting.push_back(&below);
        }
    }
    return treeOf(root);
}

} // namespace migrascope::depot
