#pragma once

#include "formats/depot/package/definition.h"
#include "formats/depot/package/raw_sql.h"
#include "models/history/load_context.h"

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
    /// By target: the entries among those whose versions or name cannot be told.
    QMap<QString, Span> unidentified{};
    /// All but those of the entries and raw SQL above, which have their own.
    Diagnostics problems{};
};

using PackageFilePtr = std::shared_ptr<const PackageFile>;

PackageFile readPackageFile(const SourceFilePtr &file);
/// The same, taken over from an earlier load where the text has not changed.
PackageFilePtr readPackageFile(const SourceFilePtr &file, const LoadContext &context);

/// Whether text has the keys of a migration. It need not parse.
bool hasMigrationKeys(const QByteArray &text);

} // namespace migrascope::depot
