#pragma once

#include "formats/depot/expression/failure.h"
#include "formats/depot/expression/term.h"

#include <tl/expected.hpp>

namespace migrascope::depot::expression {

inline constexpr qint64 defaultStepLimit = 1'000'000;

/// The keys of `row` are the only names in scope. A step is one term, or a few items or characters of a result,
/// so the limit bounds both time and memory.
tl::expected<Value, Failure> evaluate(const Term &term, const Fields &row, qint64 stepLimit = defaultStepLimit);

} // namespace migrascope::depot::expression
