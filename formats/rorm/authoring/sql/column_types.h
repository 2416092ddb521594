#pragma once

#include "models/schema/dialect.h"

namespace migrascope::rorm {

/// The engine's type for one of rorm's, or nothing. `%1` stands for the length, or for the choices.
QString columnType(const QString &type, Dialect dialect);

/// A line for each engine.
QString typeOnEachEngine(const QString &type);

} // namespace migrascope::rorm
