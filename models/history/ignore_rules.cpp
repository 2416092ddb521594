#include "models/history/ignore_rules.h"

#include "models/source/git_library.h"

#include <QDir>

#include <git2.h>

namespace migrascope {

IgnoreRules::IgnoreRules(const QString &folder) : m_folder(folder)
{
    // Starting libgit2 loads the system's certificates, which takes longer than reading most histories.
    QDir above(folder);
    while (!above.exists(".git")) {
        if (!above.cdUp())
            return;
    }
    startGitLibrary();

    git_repository *repository = nullptr;
    if (git_repository_open_ext(&repository, QFile::encodeName(folder).constData(), 0, nullptr) != 0)
        return;
    m_repository.reset(repository, git_repository_free);
    const char *workTree = git_repository_workdir(repository);
    m_prefix = workTree ? QDir(QFile::decodeName(workTree)).relativeFilePath(QDir(folder).canonicalPath()) : "..";
    // Whoever opens an ignored folder wants what is in it.
    if (m_prefix.startsWith("..") || (m_prefix != "." && ignores(folder)))
        m_repository.reset();
}

bool IgnoreRules::ignores(const QString &absolutePath) const
{
    if (!m_repository)
        return false;
    const QString relative = QDir::cleanPath(m_prefix + '/' + absolutePath.mid(m_folder.size()));
    int ignored = 0;
    return relative != "." &&
           git_ignore_path_is_ignored(&ignored, m_repository.get(), QFile::encodeName(relative).constData()) == 0 &&
           ignored != 0;
}

} // namespace migrascope
