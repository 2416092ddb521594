#pragma once

#include <QMap>
#include <QStringList>

namespace migrascope::database::postgres {

/// What the empty database of a rehearsal is like. The defaults are those of a run from empty.
struct Blueprint {
    /// The target's major version; 0 without a target.
    int version = 0;
    QString database = "migrascope";
    /// Who runs the migrations.
    QString role = "migrascope";
    QStringList otherRoles{};
    /// Those that the target's server has or could create.
    QStringList offeredExtensions{};
    QString encoding = "UTF8";
    /// Clauses of CREATE DATABASE, and the locale's name for the user. Empty: any that orders by code point.
    QString localeClauses{};
    QString localeName{};
    QMap<QString, QString> settings{{"TimeZone", "UTC"}};
};

} // namespace migrascope::database::postgres
