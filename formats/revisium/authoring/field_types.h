#pragma once

#include "formats/revisium/reading/spelling.h"

namespace migrascope::revisium {

/// The types that a field can be given: those of JSON Schema that the spelling has, then `file` and its like.
QStringList fieldTypes(Spelling spelling);

/// The smallest schema of one of those types.
Node newField(const QString &type, Spelling spelling);

/// The value of an `x-formula`.
Node newFormula(const QString &expression);

/// `""`, `0` or `false`. Missing for a type that has no default.
Node zeroOf(const QString &type);

} // namespace migrascope::revisium
