#pragma once

#include "models/database/failure.h"

#include <QList>

namespace migrascope::database::postgres {

/// The oldest server on which migrations are rehearsed. It is the first to know trusted extensions.
inline constexpr int oldestRehearsingVersion = 13;

/// The programs of one version of PostgreSQL.
struct Installation {
    int version = 0;
    QString folder{};

    QString program(const QString &name) const { return folder + '/' + name; }
};

enum class Programs { Server, Client };

/// In the folders of Debian's and the PostgreSQL project's packages, and on PATH.
QList<Installation> installations(Programs programs);

/// That of the target's major version, or else the nearest newer, since a dump needs it. For 0, the newest.
Result<Installation> installationFor(int targetVersion, Programs programs, QList<Installation> installed);

} // namespace migrascope::database::postgres
