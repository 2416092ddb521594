#pragma once

#include "formats/sql/mysql/catalog/value.h"

namespace migrascope::sql::mysql {

/// An operator or a built-in function, by its name in an Expression.
Value applyOperator(const QString &name, const QList<Value> &operands);

} // namespace migrascope::sql::mysql
