#pragma once

#include "formats/sql/postgres/catalog/execution.h"

namespace migrascope::sql::postgres {

/// Defined by the running statement, and not yet put.
NamedObject newObject(const Execution &run, NamedObject::Kind kind, const QString &space, const QString &name);

/// A trigger, policy or rule of `table`. Nothing if the name is taken and may not be replaced.
std::optional<NamedObject> newOwnedObject(const Execution &run, NamedObject::Kind kind, const Table &table,
                                          const QString &name, bool mayReplace);

} // namespace migrascope::sql::postgres
