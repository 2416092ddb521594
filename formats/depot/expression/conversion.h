#pragma once

#include "formats/depot/expression/failure.h"
#include "formats/depot/expression/value.h"

#include <tl/expected.hpp>

namespace migrascope::depot::expression {

/// Converts as `cast` does, and as a result is converted to its property's type. Null stays null.
tl::expected<Value, Failure> convert(const Value &value, Value::Kind target);

/// The same for use inside the evaluator: it fails with Conversion or Overflow.
Value converted(const Value &value, Value::Kind target);

/// These fail with Overflow outside 64 bits, the finite numbers, or the years 1 to 9999.
Value truncatedInteger(double number);
Value finiteNumber(double number);
Value checkedDateTime(const QDateTime &instant);

[[noreturn]] void failOverflow();

} // namespace migrascope::depot::expression
