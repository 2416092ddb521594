#pragma once

#include "formats/sql/postgres/catalog/types.h"

namespace migrascope::sql::postgres {

/// The documented functions of pg_catalog, without the families that isBuiltInFunction() knows by their prefix.
const QSet<QString> &builtInFunctions();
bool isBuiltInFunction(const Name &name);

bool isProcedure(const NamedObject &function);
bool isAggregate(const NamedObject &function);

/// The history's functions of this name, without those that an earlier schema of the search path hides.
QList<NamedObjectPtr> overloadsOf(const Execution &run, const Name &name);
/// Those that a call with arguments of these types can mean: just one, if one matches exactly.
QList<NamedObjectPtr> candidatesFor(const Execution &run, const Name &name, const QList<Type> &arguments);
/// The server or an installed extension may have a function of this name.
bool mayBeForeignFunction(const Execution &run, const Name &name);
/// Refuses a call for which there is no candidate, unless the function may lie outside the history.
void checkUnmatchedCall(const Execution &run, const Name &name);

} // namespace migrascope::sql::postgres
