#pragma once

#include "models/schema/schema.h"

namespace migrascope::hasura {

bool isVolatile(const NamedObject &function);
bool isVariadic(const NamedObject &function);
bool returnsSet(const NamedObject &function);
/// Without `setof`. Empty if it is not known.
QString returnedType(const NamedObject &function);
/// The table or view whose rows the function returns, or null.
TablePtr returnedTable(const Schema &schema, const NamedObject &function);
/// Whether its first argument, or else any, is a row of the table.
bool takesRowOf(const Schema &schema, const NamedObject &function, const Table &table, bool asFirst);

} // namespace migrascope::hasura
