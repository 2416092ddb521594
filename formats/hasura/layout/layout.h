#pragma once

#include "formats/hasura/layout/listing.h"
#include "models/history/format.h"

namespace migrascope::hasura {

/// A history's files, and the rules that they are read by.
struct Layout {
    Listing listing{};
    /// The config version: 1, 2 or 3.
    int version = 1;
    /// No `config.yaml` states it, so it was told from the files.
    bool isAssumed = false;
    /// The project is of version 3, but the files are not in a database's folder.
    bool lacksDatabaseFolder = false;
    /// The kind of the database, if it is known not to be PostgreSQL.
    QString foreignKind{};
};

Layout readLayout(const Site &site, const LoadContext &context, Diagnostics &sink);

} // namespace migrascope::hasura
