#pragma once

#include "formats/depot/discovery/signs.h"

namespace migrascope::depot {

/// Files that belong to one history.
struct Group {
    /// The folder that holds them all, and the last package folder among them.
    QString folder{};
    QString lastPackage{};
    QStringList files{};
    /// Of all its files together, with the highest version of each schema. The role is not set.
    Signs signs{};
    /// The `name` in the nearest `package.json`.
    QString packageName{};
    bool hasTwoReleases = false;

    void addSigns(const Signs &more);
};

/// Joins the groups that are releases of one package, or that need each other, nearest first.
QList<Group> joinRelated(const QList<Group> &groups, const QString &root);

} // namespace migrascope::depot
