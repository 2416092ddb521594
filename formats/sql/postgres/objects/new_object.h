#pragma once

#include "formats/sql/postgres/catalog/execution.h"

namespace migrascope::sql::postgres {

/// Defined by the running statement, and not yet put.
inline NamedObject newObject(const Execution &run, NamedObject::Kind kind, const QString &space, const QString &name)
{
    NamedObject object;
    object.kind = kind;
    object.space = space;
    object.name = name;
    object.source = run.statement.span();
    return object;
}

} // namespace migrascope::sql::postgres
