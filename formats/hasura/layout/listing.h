#pragma once

#include "formats/hasura/layout/file_name.h"
#include "models/history/folder.h"

namespace migrascope::hasura {

/// A file whose name Hasura's rule matches.
struct ListedFile {
    QString path{};
    FileName name{};
    bool hasOwnFolder = false;
};

struct Listing {
    /// Sorted by name.
    QList<ListedFile> files{};
    /// Files that look meant as migrations, but whose name or depth the rule does not match.
    QStringList unmatched{};
};

/// Reads a migrations folder as Hasura does: its files, and those of the folders directly in it.
Listing listMigrations(const QString &folder);

/// The folder is one migration's.
bool isMigrationFolder(const QString &folder);

} // namespace migrascope::hasura
