#pragma once

#include "formats/settings/settings.h"

#include <QMap>

namespace migrascope::golang_migrate {

/// How the driver is set up: the settings, overruled by the options of the database's URL.
struct DriverOptions {
    Settings settings{};
    /// The schema of the tracking table, if the URL names one.
    QString trackingSchema{};
    /// pgx's table for `x-lock-strategy=table`.
    QString lockTable{};
    QString searchPath{};
    /// In milliseconds; 0 is none.
    int statementTimeout = 0;

    /// The message says which option the driver would refuse.
    static tl::expected<DriverOptions, QString> of(Settings settings, const QMap<QString, QString> &url,
                                                   Dialect dialect);
};

} // namespace migrascope::golang_migrate
