#pragma once

#include "formats/depot/expression/parser.h"
#include "formats/depot/expression/token_stream.h"

namespace migrascope::depot::expression {

struct Infix {
    const char *spelling;
    Operator op;
    /// Higher binds tighter.
    int level;
    bool groupsRight = false;
};

/// Null if the token is no infix operator.
const Infix *infixOf(const Token &token);

/// These two fail() on an unknown type, or a number that is too large.
Value::Kind castTargetOf(const Token &type);
Value constantOf(const Token &token);

} // namespace migrascope::depot::expression
