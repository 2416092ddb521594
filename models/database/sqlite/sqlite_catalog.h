#pragma once

#include "models/database/catalog_reader.h"

namespace migrascope::database {

/// Reads the main database. SQLite lists neither checks, nor the names of keys, nor the expressions of an index: there
/// are no checks in the result, and each expression is `…`.
class SqliteCatalog : public CatalogReader {
public:
    tl::expected<Schema, QString> read(const QSqlDatabase &database) const override;
};

} // namespace migrascope::database
