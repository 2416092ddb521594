#pragma once

#include "formats/depot/package/package_file.h"

#include <QSet>

namespace migrascope::depot {

using PackageFiles = QList<const PackageFile *>;

/// One release: its schemas, not yet resolved, and its migrations in file order.
struct Package {
    Definitions definitions{};
    /// The other definitions of the same names, at lower versions.
    QList<Definition> superseded{};
    QList<Entry> entries{};
    QList<RawSql> rawSql{};
    QList<SourceFilePtr> migrationFiles{};

    /// What is known of the parts that could not be read.
    QList<Span> unreadSchemas{};
    QSet<QString> keysOfUnreadSchemas{};
    QSet<QString> wordsOfUnreadMigrations{};
    QMap<QString, Span> unidentifiedEntries{};
    bool hasUnreadMigrations = false;
    bool hasUnreadTarget = false;

    /// Whether something that could not be read may be the definition of this schema, or a migration of it.
    bool mayDefine(const QString &name) const;
    bool mayMigrate(const QString &name) const;
};

/// Reports a schema that is defined twice at one version.
Package assemblePackage(const PackageFiles &files, Diagnostics &sink);

} // namespace migrascope::depot
