#include "formats/depot/expression/parser.h"

#include "formats/depot/expression/token_stream.h"
#include "models/source/tr.h"

#include <QScopedValueRollback>

#include <algorithm>

namespace migrascope::depot::expression {

namespace {

struct Infix {
    const char *spelling;
    Operator op;
    /// Higher binds tighter.
    int level;
    bool groupsRight = false;
};

const Infix *infixOf(const Token &token)
{
    using enum Operator;
    static const std::vector<Infix> table{{"??", Coalesce, 1, true},
                                          {"||", Or, 2},
                                          {"or", Or, 2},
                                          {"&&", And, 3},
                                          {"and", And, 3},
                                          {"like", Like, 4},
                                          {"ilike", LikeIgnoringCase, 4},
                                          {"in", In, 5},
                                          {"|", BitOr, 6},
                                          {"^", BitXor, 7},
                                          {"xor", BitXor, 7},
                                          {"&", BitAnd, 8},
                                          {"is", IsNull, 9},
                                          {"==", Equal, 10},
                                          {"=", Equal, 10},
                                          {"!=", NotEqual, 10},
                                          {"<", Less, 11},
                                          {"<=", LessOrEqual, 11},
                                          {">", Greater, 11},
                                          {">=", GreaterOrEqual, 11},
                                          {"<=>", Compare, 12},
                                          {"<<", ShiftLeft, 13},
                                          {">>", ShiftRight, 13},
                                          {"+", Add, 14},
                                          {"-", Subtract, 14},
                                          {"*", Multiply, 15},
                                          {"/", Divide, 15},
                                          {"%", Remainder, 15},
                                          {"**", Power, 16, true}};
    const auto found = std::ranges::find_if(table, [&](const Infix &infix) { return token.is(infix.spelling); });
    return found == table.end() ? nullptr : &*found;
}

Value::Kind castTargetOf(const Token &type)
{
    using enum Value::Kind;
    static const QMap<QString, Value::Kind> targets{{"string", Text},     {"int", Integer},      {"long", Integer},
                                                    {"integer", Integer}, {"float", Number},     {"double", Number},
                                                    {"decimal", Number},  {"number", Number},    {"boolean", Boolean},
                                                    {"date", Date},       {"datetime", DateTime}};
    const Value::Kind target = targets.value(type.text.toLower(), Null);
    if (target == Null)
        fail(Failure::Kind::Syntax, Tr::tr("There is no cast to \"%1\"").arg(type.text), type.begin, type.end);
    return target;
}

Value constantOf(const Token &token)
{
    if (token.kind == Token::Kind::Text)
        return Value::ofText(token.text);
    bool fits = false;
    Value value = token.kind == Token::Kind::Integer ? Value::ofInteger(token.text.toLongLong(&fits))
                                                     : Value::ofNumber(token.text.toDouble(&fits));
    if (!fits)
        fail(Failure::Kind::Syntax, Tr::tr("This number does not fit in 64 bits"), token.begin, token.end);
    return value;
}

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

    Term whole()
    {
        Term term = expression();
        if (m_tokens.peek().kind != Token::Kind::End)
            m_tokens.unexpected(Tr::tr("an operator"));
        return term;
    }

private:
    using Kind = Term::Kind;

    [[noreturn]] void tooDeep() const
    {
        fail(Failure::Kind::Limit, Tr::tr("The expression nests deeper than the limit of %1").arg(maximumTermHeight),
             m_tokens.peek().begin, m_tokens.peek().end);
    }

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
    Term make(Kind kind, int begin, std::vector<Term> parts = {}) const
    {
        Term term{kind, begin, m_tokens.offset(), std::move(parts)};
        for (const Term &part : term.parts)
            term.height = std::max(term.height, part.height + 1);
        if (term.height > maximumTermHeight)
            tooDeep();
        return term;
    }

    Term named(Kind kind, int begin, const Token &name, std::vector<Term> parts = {}) const
    {
        Term term = make(kind, begin, std::move(parts));
        term.name = name.text;
        term.nameBegin = name.begin;
        term.nameEnd = name.end;
        return term;
    }

    Term operation(Operator op, int begin, std::vector<Term> operands) const
    {
        const Kind kind = operands.size() == 1 ? Kind::Unary : Kind::Binary;
        Term term = make(kind, begin, std::move(operands));
        term.op = op;
        return term;
    }

    Term literal(int begin, Value value) const
    {
        Term term = make(Kind::Literal, begin);
        term.value = std::move(value);
        return term;
    }

    Term expression()
    {
        const int begin = m_tokens.peek().begin;
        Term term = conditional();
        while (atQuantifier()) {
            m_tokens.take();
            const Kind kind = m_tokens.take().is("any") ? Kind::ForAny : Kind::ForAll;
            term = iteration(kind, begin, partsOf(std::move(term)));
        }
        return term;
    }

    bool atQuantifier() const
    {
        return m_tokens.peek().is("for") && (m_tokens.peek(1).is("any") || m_tokens.peek(1).is("all")) &&
               !m_tokens.peek(2).is("of");
    }

    /// `x of e where c`, which follows the terms that it repeats.
    Term iteration(Kind kind, int begin, std::vector<Term> repeated)
    {
        const bool isPair = m_tokens.accept("(");
        QStringList names{m_tokens.expectName().text};
        if (isPair) {
            m_tokens.expect(",");
            names.append(m_tokens.expectName().text);
            m_tokens.expect(")");
        }
        m_tokens.expect("of");
        std::vector<Term> parts = partsOf(conditional());
        parts.push_back(m_tokens.accept("where") ? conditional() : literal(m_tokens.offset(), Value::ofBoolean(true)));
        std::ranges::move(repeated, std::back_inserter(parts));
        Term term = make(kind, begin, std::move(parts));
        term.bound = names;
        return term;
    }

    Term conditional()
    {
        return nested([this] {
            const int begin = m_tokens.peek().begin;
            Term condition = binary(1);
            if (!m_tokens.accept("?"))
                return condition;
            std::vector<Term> parts = partsOf(std::move(condition), expression());
            m_tokens.expect(":");
            parts.push_back(conditional());
            return make(Kind::Conditional, begin, std::move(parts));
        });
    }

    Term binary(int leastLevel)
    {
        const int begin = m_tokens.peek().begin;
        Term left = unary();
        for (const Infix *infix = infixOf(m_tokens.peek()); infix && infix->level >= leastLevel;
             infix = infixOf(m_tokens.peek())) {
            m_tokens.take();
            Operator op = infix->op;
            std::vector<Term> operands = partsOf(std::move(left));
            if (op == Operator::IsNull) {
                op = m_tokens.accept("not") ? Operator::IsNotNull : op;
                m_tokens.expect("null");
            } else {
                operands.push_back(nested([&] { return binary(infix->level + (infix->groupsRight ? 0 : 1)); }));
            }
            left = operation(op, begin, std::move(operands));
        }
        return left;
    }

    Term unary()
    {
        const Token &sign = m_tokens.peek();
        if (!sign.is("-") && !sign.is("~") && !sign.is("!") && !sign.is("not"))
            return postfix();
        m_tokens.take();
        const Operator op = sign.is("-") ? Operator::Negate : sign.is("~") ? Operator::Complement : Operator::Not;
        return operation(op, sign.begin, partsOf(nested([this] { return unary(); })));
    }

    Term postfix()
    {
        const int begin = m_tokens.peek().begin;
        Term term = primary();
        while (m_tokens.peek().is(".") || m_tokens.peek().is("[")) {
            std::vector<Term> parts = partsOf(std::move(term));
            if (m_tokens.take().is("[")) {
                parts.push_back(expression());
                m_tokens.expect("]");
                term = make(Kind::Index, begin, std::move(parts));
                continue;
            }
            const Token &name = m_tokens.expectName();
            const bool isCall = m_tokens.accept("(");
            if (isCall)
                readArguments(parts);
            term = named(isCall ? Kind::Method : Kind::Member, begin, name, std::move(parts));
        }
        return term;
    }

    void readArguments(std::vector<Term> &parts)
    {
        if (m_tokens.accept(")"))
            return;
        parts.push_back(expression());
        while (m_tokens.accept(","))
            parts.push_back(expression());
        m_tokens.expect(")");
    }

    Term primary()
    {
        const Token &token = m_tokens.peek();
        if (atLambda())
            return lambda();
        if (token.kind == Token::Kind::Word)
            return word(m_tokens.take());
        if (token.kind != Token::Kind::Symbol && token.kind != Token::Kind::End)
            return literal(token.begin, constantOf(m_tokens.take()));
        if (token.is("[") || token.is("{"))
            return collection(m_tokens.take());
        if (!m_tokens.accept("("))
            m_tokens.unexpected(Tr::tr("a value"));
        return closed(expression(), token.begin, ")", true);
    }

    Term closed(Term term, int begin, const char *bracket, bool inBrackets = false)
    {
        m_tokens.expect(bracket);
        term.begin = begin;
        term.end = m_tokens.offset();
        term.inBrackets = inBrackets;
        return term;
    }

    bool atLambda() const
    {
        if (!m_tokens.peek().is("("))
            return m_tokens.peek().kind == Token::Kind::Word && m_tokens.peek(1).is("=>");
        size_t ahead = 1;
        while (m_tokens.peek(ahead).kind == Token::Kind::Word && m_tokens.peek(ahead + 1).is(","))
            ahead += 2;
        return m_tokens.peek(ahead + 1).is(")") && m_tokens.peek(ahead + 2).is("=>");
    }

    Term lambda()
    {
        const int begin = m_tokens.peek().begin;
        const bool inBrackets = m_tokens.accept("(");
        QStringList names{m_tokens.expectName().text};
        while (m_tokens.accept(","))
            names.append(m_tokens.expectName().text);
        if (inBrackets)
            m_tokens.expect(")");
        m_tokens.expect("=>");
        Term term = make(Kind::Lambda, begin, partsOf(expression()));
        term.bound = names;
        return term;
    }

    Term collection(const Token &open)
    {
        const bool isList = open.is("[");
        const char *close = isList ? "]" : "}";
        if (m_tokens.accept(close))
            return make(isList ? Kind::List : Kind::Map, open.begin);
        std::vector<Term> parts = partsOf(expression());
        const bool isMap = !isList && m_tokens.accept(":");
        if (isMap)
            parts.push_back(expression());
        if (m_tokens.accept("for")) {
            const Kind kind = isList ? Kind::ListFor : isMap ? Kind::MapFor : Kind::SetFor;
            return closed(iteration(kind, open.begin, std::move(parts)), open.begin, close);
        }
        while (m_tokens.accept(",")) {
            parts.push_back(expression());
            if (isMap) {
                m_tokens.expect(":");
                parts.push_back(expression());
            }
        }
        m_tokens.expect(close);
        return make(isList ? Kind::List : isMap ? Kind::Map : Kind::Set, open.begin, std::move(parts));
    }

    /// A keyword is one only where its construct can follow, so a property may be called `end` or `case`.
    Term word(const Token &token)
    {
        const Token &next = m_tokens.peek();
        const bool valueFollows = next.kind == Token::Kind::Symbol
                                      ? next.is("(") || next.is("[") || next.is("{") || next.is("!")
                                      : next.kind != Token::Kind::End && !infixOf(next);
        if (token.is("true") || token.is("false"))
            return literal(token.begin, Value::ofBoolean(token.is("true")));
        if (token.is("null"))
            return literal(token.begin, {});
        if (token.is("case") && (valueFollows || next.is("-")))
            return cases(token.begin);
        if (token.is("with") && m_tokens.peek(1).is("as"))
            return bindings(token.begin);
        if (token.is("select") && (valueFollows || next.is("*")))
            fail(Failure::Kind::Syntax, Tr::tr("An expression works on one row and cannot hold a query"), token.begin,
                 token.end);
        if (!m_tokens.accept("("))
            return named(Kind::Name, token.begin, token);
        return token.is("cast") ? cast(token.begin) : call(token);
    }

    Term call(const Token &name)
    {
        if (name.is("count") || name.is("sum") || name.is("min") || name.is("max") || name.is("avg"))
            fail(Failure::Kind::Syntax,
                 Tr::tr("An expression works on one row and cannot use the aggregate \"%1\"").arg(name.text),
                 name.begin, name.end);
        std::vector<Term> arguments;
        readArguments(arguments);
        return named(Kind::Call, name.begin, name, std::move(arguments));
    }

    Term cast(int begin)
    {
        Term term = make(Kind::Cast, begin, partsOf(expression()));
        m_tokens.expect("as");
        term.castTo = castTargetOf(m_tokens.expectName());
        return closed(std::move(term), begin, ")");
    }

    Term cases(int begin)
    {
        std::vector<Term> parts;
        const Kind kind = m_tokens.peek().is("when") ? Kind::Case : Kind::Switch;
        if (kind == Kind::Switch)
            parts.push_back(expression());
        m_tokens.expect("when");
        do {
            parts.push_back(expression());
            m_tokens.expect("then");
            parts.push_back(expression());
        } while (m_tokens.accept("when"));
        parts.push_back(m_tokens.accept("else") ? expression() : literal(m_tokens.offset(), {}));
        m_tokens.expect("end");
        return make(kind, begin, std::move(parts));
    }

    Term bindings(int begin)
    {
        const QString name = m_tokens.expectName().text;
        m_tokens.expect("as");
        std::vector<Term> parts = partsOf(expression());
        parts.push_back(m_tokens.accept(",") ? nested([this] { return bindings(m_tokens.peek().begin); })
                                             : expression());
        Term term = make(Kind::With, begin, std::move(parts));
        term.bound = QStringList{name};
        return term;
    }

    TokenStream m_tokens;
    int m_depth = 0;
};

} // namespace

tl::expected<Term, Failure> parse(const QByteArray &utf8)
{
    try {
        return Parser(utf8).whole();
    } catch (const Failure &failure) {
        return tl::unexpected(failure);
    }
}

} // namespace migrascope::depot::expression
