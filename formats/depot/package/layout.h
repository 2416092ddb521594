#pragma once

#include <QStringList>

/// What the names of folders say. Paths are absolute, with no slash at the end.
namespace migrascope::depot {

QString parentOf(const QString &path);
QString lastPartOf(const QString &path);
/// True for the folder itself too.
bool isWithin(const QString &path, const QString &folder);
QString commonFolder(const QString &left, const QString &right);

/// The folder of a schema's file, without the folders at its end that spell the schema's namespace.
QString sourceFolderOf(const QString &file, const QString &schemaName);
/// `a.b.Thing` belongs in `a/b/Thing.yml` or `a.b/Thing.yml`.
bool agreesWithPath(const QString &file, const QString &schemaName);

bool isSchemasFolder(const QString &path);
bool isMigrationsFolder(const QString &path);

/// What a folder's name says of the release in it: `old`, `billing-new`, `v1.2`.
struct ReleaseLabel {
    /// Negative for the words of an earlier release, positive for those of a later one, and 0 for neither.
    int rank = 0;
    QList<qint64> number{};
    /// The rest of the name.
    QString stem{};

    static ReleaseLabel of(const QString &path);
    bool exists() const { return rank != 0 || !number.isEmpty(); }
    /// It says nothing else, as `old` and `schemas-v2` do, and `before-tax` does not.
    bool isPlain() const;
};

} // namespace migrascope::depot
