#pragma once

#include "formats/depot/expression/expression.h"

namespace migrascope::depot::expression {

/// What giving `property` of `schema` this expression does, in plain words: "Fill the nulls in Plant.bed with 'A1'".
QString describeAssignment(const QString &schema, const QString &property, const Expression &expression);

} // namespace migrascope::depot::expression
