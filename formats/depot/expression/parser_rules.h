#pragma once

#include "formats/depot/expression/lexicon.h"

#include <QScopedValueRollback>

namespace migrascope::depot::expression {

template <typename... Terms>
std::vector<Term> partsOf(Terms... terms)
{
    std::vector<Term> parts;
    (parts.push_back(std::move(terms)), ...);
    return parts;
}

/// Recursive descent, with precedence climbing for the operators.
class Parser {
public:
    explicit Parser(const QByteArray &utf8) : m_tokens(utf8) {}

    Term whole();

private:
    using Kind = Term::Kind;

    [[noreturn]] void tooDeep() const;

    /// Every way into the grammar that can repeat goes through here.
    template <typename Rule>
    Term nested(Rule rule)
    {
        const QScopedValueRollback depth(m_depth, m_depth + 1);
        if (m_depth > maximumTermHeight)
            tooDeep();
        return rule();
    }

    /// A term from `begin` to the last token taken.
    Term make(Kind kind, int begin, std::vector<Term> parts = {}) const;
    Term named(Kind kind, int begin, const Token &name, std::vector<Term> parts = {}) const;
    Term operation(Operator op, int begin, std::vector<Term> operands) const;
    Term literal(int begin, Value value) const;

    // parser.cpp: operators
    Term expression();
    bool atQuantifier() const;
    /// `x of e where c`, which follows the terms that it repeats.
    Term iteration(Kind kind, int begin, std::vector<Term> repeated);
    Term conditional();
    Term binary(int leastLevel);
    Term unary();
    Term postfix();
    void readArguments(std::vector<Term> &parts);

    // parser_primaries.cpp
    Term primary();
    Term closed(Term term, int begin, const char *bracket, bool inBrackets = false);
    bool atLambda() const;
    Term lambda();
    Term collection(const Token &open);
    /// A keyword is one only where its construct can follow, so a property may be called `end` or `case`.
    Term word(const Token &token);
    Term call(const Token &name);
    Term cast(int begin);
    Term cases(int begin);
    Term bindings(int begin);

    TokenStream m_tokens;
    int m_depth = 0;
};

} // namespace migrascope::depot::expression
