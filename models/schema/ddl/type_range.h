#pragma once

#include "models/schema/dialect.h"

namespace migrascope::ddl {

/// Without its sizes: `numeric`, `character varying[]`, `int unsigned`.
QString bareType(const QString &type);

/// Every value of `narrow` is known to become one of `wide` with nothing lost. Types are as the catalog spells them.
bool holdsAllOf(Dialect dialect, const QString &wide, const QString &narrow);

} // namespace migrascope::ddl
