#include "formats/depot/discovery/file_tree.h"
#include "models/source/tr.h"

#include "models/source/git_library.h"

#include <QDir>
#include <QHash>

#include <git2.h>

namespace migrascope::depot {

namespace {

template <typename Handle>
using GitHandle = std::unique_ptr<Handle, void (*)(Handle *)>;

/// Null if libgit2's `open` fails.
template <typename Handle, typename Open, typename... Arguments>
GitHandle<Handle> acquire(void (*release)(Handle *), Open open, Arguments... arguments)
{
    Handle *handle = nullptr;
    return {open(&handle, arguments...) == 0 ? handle : nullptr, release};
}

/// Keeps the repository open for as long as its files may be read.
struct GitFiles {
    GitHandle<git_repository> repository{nullptr, git_repository_free};
    QString root;
    QHash<QString, git_oid> blobs;

    SourceFilePtr read(const QString &path) const
    {
        const git_oid id = blobs.value(path);
        const auto blob = acquire(git_blob_free, git_blob_lookup, repository.get(), &id);
        if (!blob)
            return SourceFile::unread(path);
        return SourceFile::fromBytes(path, QByteArray(static_cast<const char *>(git_blob_rawcontent(blob.get())),
                                                      static_cast<qsizetype>(git_blob_rawsize(blob.get()))))
            ->asReadOnly(Tr::tr("It is from a git revision."));
    }
};

int collectBlob(const char *folder, const git_tree_entry *entry, void *payload)
{
    GitFiles &files = *static_cast<GitFiles *>(payload);
    const QString name = QString::fromUtf8(git_tree_entry_name(entry));
    const git_filemode_t mode = git_tree_entry_filemode(entry);
    if ((mode == GIT_FILEMODE_BLOB || mode == GIT_FILEMODE_BLOB_EXECUTABLE) && isCandidateFile(name))
        files.blobs.insert(files.root + u'/' + QString::fromUtf8(folder) + name, *git_tree_entry_id(entry));
    // A positive result leaves a folder out.
    return name == u"node_modules" ? 1 : 0;
}

QString lastGitError()
{
    const git_error *error = git_error_last();
    return error ? QString::fromUtf8(error->message) : QString();
}

} // namespace

tl::expected<FileTree, QString> treeAtRevision(const QString &folder, const QString &revision)
{
    startGitLibrary();
    const auto files = std::make_shared<GitFiles>();
    files->repository = acquire(git_repository_free, git_repository_open_ext, QFile::encodeName(folder).constData(), 0U,
                                static_cast<const char *>(nullptr));
    git_repository *repository = files->repository.get();
    if (!repository || !git_repository_workdir(repository))
        return tl::unexpected(Tr::tr("it is not a folder, and no git repository could be opened for the package"));

    const auto object = acquire(git_object_free, git_revparse_single, repository, revision.toUtf8().constData());
    if (!object)
        return tl::unexpected(Tr::tr("it is neither a folder nor a git revision (%1)").arg(lastGitError()));
    const auto whole = acquire(git_object_free, git_object_peel, object.get(), GIT_OBJECT_TREE);
    if (!whole)
        return tl::unexpected(lastGitError());

    const QDir checkout(QDir(QFile::decodeName(git_repository_workdir(repository))).canonicalPath());
    const QByteArray inside = checkout.relativeFilePath(QDir(folder).canonicalPath()).toUtf8();
    const auto part =
        acquire(git_object_free, git_object_lookup_bypath, whole.get(), inside.constData(), GIT_OBJECT_TREE);
    const auto tree =
        acquire(git_tree_free, git_tree_lookup, repository, git_object_id(part ? part.get() : whole.get()));
    files->root = folder + u'@' + QString(revision).replace(u'/', u'-');
    if (!tree || git_tree_walk(tree.get(), GIT_TREEWALK_PRE, collectBlob, files.get()) < 0)
        return tl::unexpected(lastGitError());

    const auto read = [files](const QString &path) { return files->read(path); };
    FileTree result{files->root, files->blobs.keys(), read, read};
    result.files.sort();
    return result;
}

} // namespace migrascope::depot
