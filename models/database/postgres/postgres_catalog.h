#pragma once

#include "models/database/catalog_reader.h"

namespace migrascope::database {

/// For PostgreSQL 13 and later. Leaves out temporary objects, the members of extensions, and the copies of triggers
/// and foreign keys that the server keeps for partitions.
class PostgresCatalog : public CatalogReader {
public:
    tl::expected<Schema, QString> read(const QSqlDatabase &database) const override;
};

} // namespace migrascope::database
