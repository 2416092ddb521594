#pragma once

#include "formats/depot/discovery/file_tree.h"

#include <QHash>
#include <QSet>

namespace migrascope::depot {

/// What a quick look at one file shows.
struct Signs {
    enum class Role { None, Schemas, Migrations };

    Role role = Role::None;
    /// Only Depot writes this. Other files with a role, such as a schema that could be OpenAPI's, make no history
    /// alone.
    bool isCertain = false;
    QHash<QString, qint64> versions{};
    /// Unqualified.
    QSet<QString> usedTypes{};
    QSet<QString> targets{};
    QSet<QString> sources{};
};

/// Parses the file only if its start looks like Depot.
Signs signsOf(const QString &path, const FileTree &tree);

/// Whether a file without a role, which stands in a package, is a faulty part of it and not another tool's file.
/// `isReserved` says that its folder is there for Depot's schemas or migrations.
bool isFaultyMember(const QString &path, const FileTree &tree, bool isReserved);

} // namespace migrascope::depot
