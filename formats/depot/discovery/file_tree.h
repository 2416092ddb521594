#pragma once

#include "models/history/folder.h"
#include "models/source/source_file.h"

#include <tl/expected.hpp>

#include <functional>

namespace migrascope::depot {

/// The YAML, JSON and TypeScript files below a folder, on disk or in a commit.
struct FileTree {
    QString root{};
    /// Absolute and sorted.
    QStringList files{};
    std::function<SourceFilePtr(const QString &)> read{};
    /// Enough of a file's start to tell whether it is worth reading.
    std::function<SourceFilePtr(const QString &)> peek{};
};

bool isCandidateFile(const QString &name);

FileTree treeOf(const Folder &root);
/// For a folder that the user did not open, so the walk has limits.
FileTree treeOnDisk(const QString &folder);
/// What `folder` held at a revision of the git repository that it lies in, or the whole commit if it was not there.
/// The paths start with `folder@revision`.
tl::expected<FileTree, QString> treeAtRevision(const QString &folder, const QString &revision);

} // namespace migrascope::depot
