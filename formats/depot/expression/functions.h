#pragma once

#include "formats/depot/expression/term.h"

#include <tl/expected.hpp>

namespace migrascope::depot::expression {

/// A built-in function or method.
struct Function {
    enum class Style { Free, Method };

    Style style = Style::Free;
    const char *name = "";
    /// Not counting a method's receiver.
    int leastArguments = 0;
    int mostArguments = 0;
    /// The receiver comes first. No value is null: the evaluator answers null for such a call.
    Value (*call)(const Values &) = nullptr;
};

using Functions = std::vector<Function>;

/// The function that a Call or Method term means, or why there is none.
tl::expected<const Function *, QString> resolveFunction(const Term &call);
QStringList functionNames(Function::Style style);

Functions scalarFunctions();
Functions collectionFunctions();
Functions dateFunctions();

} // namespace migrascope::depot::expression
