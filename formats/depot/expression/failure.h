#pragma once

#include <QString>

namespace migrascope::depot::expression {

/// Why an expression could not be parsed or evaluated.
struct Failure {
    enum class Kind { Syntax, UnknownName, UnknownFunction, WrongType, Conversion, DivisionByZero, Overflow, Limit };

    Kind kind = Kind::Syntax;
    QString message{};
    /// Bytes of the expression's text. Negative until the evaluator has placed it.
    int begin = -1;
    int end = -1;
};

/// Throws a Failure. parse(), evaluate() and convert() catch it, so none leaves this folder.
[[noreturn]] inline void fail(Failure::Kind kind, const QString &message, int begin = -1, int end = -1)
{
    throw Failure{kind, message, begin, end};
}

} // namespace migrascope::depot::expression
