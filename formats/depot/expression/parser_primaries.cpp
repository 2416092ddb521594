#include "formats/depot/expression/parser_rules.h"
#include "models/source/tr.h"

namespace migrascope::depot::expression {

Term Parser::primary()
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

Term Parser::closed(Term term, int begin, const char *bracket, bool inBrackets)
{
    m_tokens.expect(bracket);
    term.begin = begin;
    term.end = m_tokens.offset();
    term.inBrackets = inBrackets;
    return term;
}

bool Parser::atLambda() const
{
    if (!m_tokens.peek().is("("))
        return m_tokens.peek().kind == Token::Kind::Word && m_tokens.peek(1).is("=>");
    size_t ahead = 1;
    while (m_tokens.peek(ahead).kind == Token::Kind::Word && m_tokens.peek(ahead + 1).is(","))
        ahead += 2;
    return m_tokens.peek(ahead + 1).is(")") && m_tokens.peek(ahead + 2).is("=>");
}

Term Parser::lambda()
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

Term Parser::collection(const Token &open)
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

Term Parser::word(const Token &token)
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

Term Parser::call(const Token &name)
{
    if (name.is("count") || name.is("sum") || name.is("min") || name.is("max") || name.is("avg"))
        fail(Failure::Kind::Syntax,
             Tr::tr("An expression works on one row and cannot use the aggregate \"%1\"").arg(name.text), name.begin,
             name.end);
    std::vector<Term> arguments;
    readArguments(arguments);
    return named(Kind::Call, name.begin, name, std::move(arguments));
}

Term Parser::cast(int begin)
{
    Term term = make(Kind::Cast, begin, partsOf(expression()));
    m_tokens.expect("as");
    term.castTo = castTargetOf(m_tokens.expectName());
    return closed(std::move(term), begin, ")");
}

Term Parser::cases(int begin)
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

Term Parser::bindings(int begin)
{
    const QString name = m_tokens.expectName().text;
    m_tokens.expect("as");
    std::vector<Term> parts = partsOf(expression());
    parts.push_back(m_tokens.accept(",") ? nested([this] { return bindings(m_tokens.peek().begin); }) : expression());
    Term term = make(Kind::With, begin, std::move(parts));
    term.bound = QStringList{name};
    return term;
}

} // namespace migrascope::depot::expression
