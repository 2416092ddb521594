#pragma once

#include "formats/depot/expression/term.h"

namespace migrascope::depot::expression {

/// An arithmetic or bit operator. Two integers give an integer, a mix gives a number.
Value calculate(Operator op, const Value &left, const Value &right);

} // namespace migrascope::depot::expression
