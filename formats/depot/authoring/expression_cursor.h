#pragma once

#include "formats/depot/authoring/cursor.h"

namespace migrascope::depot {

/// Where the cursor stands inside an expression that may be half typed.
struct ExpressionCursor {
    enum class Place { Nowhere, Operand, AfterOperand, Member, CastType, Text };

    Place place = Place::Nowhere;
    /// The name under the cursor, which may be empty, and the part of it before the cursor.
    Span word{};
    QString typed{};
    bool isCalled = false;
    /// For a Member: the names before its dot, if it has nothing but names there.
    QStringList owners{};
    /// The expression up to the word, or for Text up to its opening quote, with nothing inside strings and comments.
    QString before{};
    /// The names that the expression itself introduces.
    QStringList bound{};

    static ExpressionCursor of(const Cursor &cursor);
};

} // namespace migrascope::depot
