#pragma once

#include "models/schema/dialect.h"

#include <QList>

#include <vector>

namespace migrascope::database {

/// One piece of an expression or query, without what PostgreSQL and MySQL add or leave out when they store one:
/// brackets, casts, qualifiers, and the choice between two spellings of an operator.
struct Term {
    /// A List holds the constants after IN. A comparison with one constant is an IN too.
    enum class Kind { Word, Operator, Number, Text, List };

    Kind kind = Kind::Word;
    /// A word is in lower case, and a text is without its quotes.
    QString text{};
    /// The first cast of a constant, without its length or namespace.
    QString type{};
    bool isCall = false;
    /// The text has an escape or a character that the catalog may spell otherwise.
    bool isEscaped = false;
    std::vector<Term> items{};

    bool is(const char *spelling) const { return kind <= Kind::Operator && text == QLatin1String(spelling); }
    bool isConstant() const { return kind == Kind::Number || kind == Kind::Text; }
};

using Terms = QList<Term>;

Terms termsOf(Dialect dialect, const QString &sql);

} // namespace migrascope::database
