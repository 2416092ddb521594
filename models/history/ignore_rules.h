#pragma once

#include <QString>

#include <memory>

struct git_repository;

namespace migrascope {

/// What the git repository around a folder ignores. Outside a repository that is nothing.
class IgnoreRules {
public:
    explicit IgnoreRules(const QString &folder);

    bool ignores(const QString &absolutePath) const;

private:
    std::shared_ptr<git_repository> m_repository;
    QString m_folder;
    /// `m_folder` as the repository names it.
    QString m_prefix;
};

} // namespace migrascope
