#pragma once

#include "models/database/catalog_reader.h"

namespace migrascope::database {

/// Reads the connection's current database on MariaDB 10.5 or MySQL 8.0.16 and later, with types spelt as MySQL 8
/// spells them. Leaves out temporary tables, and the check that MariaDB adds to a JSON column.
class MySqlCatalog : public CatalogReader {
public:
    tl::expected<Schema, QString> read(const QSqlDatabase &database) const override;
};

} // namespace migrascope::database
