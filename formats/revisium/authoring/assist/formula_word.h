#pragma once

#include "formats/revisium/authoring/assist/spot.h"

namespace migrascope::revisium {

/// The name that the cursor is in, inside the string of a formula.
struct FormulaWord {
    Span span{};
    QString typed{};
    /// The object whose field it would name: `a.`, `a[0].`, `../` and `/` before it are followed.
    Path object{};
    /// Nothing leads up to it, so it may also be a function.
    bool isBare = false;
    bool isCalled = false;

    /// Nothing if the cursor is not in a formula, or is in one of its texts.
    static std::optional<FormulaWord> at(const Spot &spot);
};

} // namespace migrascope::revisium
