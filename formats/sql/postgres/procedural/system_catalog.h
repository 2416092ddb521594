#pragma once

#include "formats/sql/postgres/catalog/lookup.h"
#include "formats/sql/postgres/catalog/value.h"

namespace migrascope::sql::postgres {

/// The rows that a table of pg_catalog or information_schema has for the history's own objects, with the columns that
/// guards commonly read. Nothing for any other table.
std::optional<QList<Values>> catalogRows(const Execution &run, const Name &table);

Value oidOfRelation(const Relation &relation);
Value oidOfSpace(const QString &space);
Value thisDatabase();
/// `spelling` is without length or precision.
Value oidOfType(const QString &spelling);

} // namespace migrascope::sql::postgres
