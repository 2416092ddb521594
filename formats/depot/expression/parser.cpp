#include "formats/depot/expression/parser_rules.h"
#include "models/source/tr.h"

namespace migrascope::depot::expression {

Term Parser::whole()
{
    Term term = expression();
    if (m_tokens.peek().kind != Token::Kind::End)
        m_tokens.unexpected(Tr::tr("an operator"));
    return term;
}

void Parser::tooDeep() const
{
    fail(Failure::Kind::Limit, Tr::tr("The expression nests deeper than the limit of %1").arg(maximumTermHeight),
         m_tokens.peek().begin, m_tokens.peek().end);
}

Term Parser::make(Kind kind, int begin, std::vector<Term> parts) const
{
    Term term{kind, begin, m_tokens.offset(), std::move(parts)};
    for (const Term &part : term.parts)
        term.height = std::max(term.height, part.height + 1);
    if (term.height > maximumTermHeight)
        tooDeep();
    return term;
}

Term Parser::named(Kind kind, int begin, const Token &name, std::vector<Term> parts) const
{
    Term term = make(kind, begin, std::move(parts));
    term.name = name.text;
    term.nameBegin = name.begin;
    term.nameEnd = name.end;
    return term;
}

Term Parser::operation(Operator op, int begin, std::vector<Term> operands) const
{
    const Kind kind = operands.size() == 1 ? Kind::Unary : Kind::Binary;
    Term term = make(kind, begin, std::move(operands));
    term.op = op;
    return term;
}

Term Parser::literal(int begin, Value value) const
{
    Term term = make(Kind::Literal, begin);
    term.value = std::move(value);
    return term;
}

Term Parser::expression()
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

bool Parser::atQuantifier() const
{
    return m_tokens.peek().is("for") && (m_tokens.peek(1).is("any") || m_tokens.peek(1).is("all")) &&
           !m_tokens.peek(2).is("of");
}

Term Parser::iteration(Kind kind, int begin, std::vector<Term> repeated)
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

Term Parser::conditional()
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

Term Parser::binary(int leastLevel)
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

Term Parser::unary()
{
    const Token &sign = m_tokens.peek();
    if (!sign.is("-") && !sign.is("~") && !sign.is("!") && !sign.is("not"))
        return postfix();
    m_tokens.take();
    const Operator op = sign.is("-") ? Operator::Negate : sign.is("~") ? Operator::Complement : Operator::Not;
    return operation(op, sign.begin, partsOf(nested([this] { return unary(); })));
}

Term Parser::postfix()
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

void Parser::readArguments(std::vector<Term> &parts)
{
    if (m_tokens.accept(")"))
        return;
    parts.push_back(expression());
    while (m_tokens.accept(","))
        parts.push_back(expression());
    m_tokens.expect(")");
}

tl::expected<Term, Failure> parse(const QByteArray &utf8)
{
    try {
        return Parser(utf8).whole();
    } catch (const Failure &failure) {
        return tl::unexpected(failure);
    }
}

} // namespace migrascope::depot::expression
