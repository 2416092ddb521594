#pragma once

#include "formats/depot/expression/term.h"

namespace migrascope::depot::expression {

Value applyUnary(Operator op, const Value &operand);
/// All but And, Or and Coalesce, which the evaluator does lazily.
Value applyBinary(Operator op, const Value &left, const Value &right);
Value indexInto(const Value &owner, const Value &index);

/// -1, 0 or 1. Fails with WrongType if the two have no order.
int compareValues(const Value &left, const Value &right);

} // namespace migrascope::depot::expression
