#pragma once

#include "formats/depot/package/definition.h"
#include "formats/depot/package/raw_sql.h"

namespace migrascope::depot {

/// What one file holds: schemas if its top level is a map, migrations if it is a list.
struct PackageFile {
    SourceFilePtr file{};
    bool holdsMigrations = false;
    QList<Definition> definitions{};
    QList<Entry> entries{};
    QList<RawSql> rawSql{};
    /// The parts that could not be read. What they mention is not called missing.
    QList<Span> unread{};
    /// All but those of the entries and raw SQL above, which have their own.
    Diagnostics problems{};
};

PackageFile readPackageFile(const SourceFilePtr &file);

/// Whether text has the keys of a migration. It need not parse.
bool hasMigrationKeys(const QByteArray &text);

} // namespace migrascope::depot
