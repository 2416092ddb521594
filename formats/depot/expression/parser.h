#pragma once

#include "formats/depot/expression/failure.h"
#include "formats/depot/expression/term.h"

#include <tl/expected.hpp>

namespace migrascope::depot::expression {

/// No syntax tree is higher, so code that walks one may recurse.
inline constexpr int maximumTermHeight = 200;

tl::expected<Term, Failure> parse(const QByteArray &utf8);

} // namespace migrascope::depot::expression
