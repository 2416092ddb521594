#include "formats/sql/mysql/syntax/grammar.h"
#include "formats/sql/mysql/syntax/keywords.h"

namespace migrascope::sql::mysql {
namespace {

using Kind = Expression::Kind;

Expression operation(const QString &name, Expression first)
{
    Expression result{Kind::Call, {name}};
    result.operands.push_back(std::move(first));
    return result;
}

bool isNumeral(const Token &token)
{
    if (token.kind != Token::Kind::Word)
        return token.kind == Token::Kind::Number;
    bool isNumber = false;
    if (token.text.front() >= '0' && token.text.front() <= '9')
        (token.value() + '0').toDouble(&isNumber);
    return isNumber;
}

/// The tokenizer cuts `.5`, `1.` and `1e-3` into pieces.
Expression parseNumber(Cursor &in)
{
    const size_t start = in.position();
    in.accept(".");
    const Token &digits = in.next();
    if (digits.text.ends_with('e') || digits.text.ends_with('E')) {
        in.acceptAny({"-", "+"});
        in.next();
    } else if (in.at(".") && in.peek().begin == digits.end()) {
        in.next();
    }
    return {Kind::Number, {in.textFrom(start)}};
}

Expression parseCase(Cursor &in)
{
    Expression result{Kind::Call, {in.at("when") ? "case" : "case of"}};
    if (!in.at("when"))
        result.operands.push_back(parseExpression(in));
    while (!in.acceptAny({"when", "then", "else"}).isEmpty())
        result.operands.push_back(parseExpression(in));
    in.expect("end");
    return result;
}

Expression parseBracketed(Cursor &in)
{
    if (atQuery(in)) {
        Cursor attempt = in;
        Cursor inner = attempt.takeBrackets();
        Cursor afterFirst = inner;
        if (afterFirst.at("("))
            afterFirst.takeBrackets();
        // `((SELECT 1) + 1)` starts like a query too.
        if (!inner.at("(") || afterFirst.atAny({"union", "except", "intersect", "order", "limit"})) {
            Expression result{.kind = Kind::Subquery, .query = parseQuery(inner)};
            inner.expectEnd();
            in = attempt;
            return result;
        }
    }
    in.expect("(");
    Expressions items = parseExpressions(in);
    in.expect(")");
    return items.size() == 1 ? std::move(items.front()) : Expression{Kind::Call, {"row"}, std::move(items)};
}

Expression parseNamed(Cursor &in)
{
    const Token &token = in.peek();
    if (token.kind == Token::Kind::Word && in.peek(1).kind == Token::Kind::String) {
        if (token.text.front() == '_' || token.isAnyOf({"n", "date", "time", "timestamp", "x", "b"})) {
            in.next();
            return {token.isAnyOf({"x", "b"}) ? Kind::Other : Kind::String, {in.string()}};
        }
    }
    if (in.peek(1).is("(") || (in.peek(1).is(".") && in.peek(3).is("(")))
        return parseFunctionCall(in);
    if (!in.acceptAny({"next value for", "previous value for"}).isEmpty()) {
        in.qualifiedName();
        return {};
    }
    const bool isBinary = token.text.starts_with("0x") || token.text.starts_with("0b");
    if (isBinary ||
        token.isAnyOf({"current_date", "current_time", "current_timestamp", "current_user", "current_role", "localtime",
                       "localtimestamp", "utc_date", "utc_time", "utc_timestamp", "default", "maxvalue", "ignore"}))
        return {Kind::Other, {in.word()}};
    if (token.text.starts_with('_') && in.peek(1).text.starts_with("0x")) {
        in.moveTo(in.position() + 2);
        return {};
    }
    if (isReserved(token) && !in.peek(1).is("."))
        in.unexpected();
    return {Kind::Column, in.qualifiedName()};
}

Expression parsePrimary(Cursor &in)
{
    if (in.peek().kind == Token::Kind::String)
        return {Kind::String, {in.string()}};
    if (isNumeral(in.peek()) || (in.at(".") && isNumeral(in.peek(1))))
        return parseNumber(in);
    if (in.at("("))
        return parseBracketed(in);
    if (in.at("@"))
        return {Kind::Variable, {parseVariable(in)}};
    if (!in.acceptAny({"null", "\\ n"}).isEmpty())
        return {Kind::Null};
    if (in.atAny({"true", "false"}))
        return {Kind::Number, {in.next().is("true") ? "1" : "0"}};
    if (in.accept("?"))
        return {};
    if (in.accept("case"))
        return parseCase(in);
    if (in.atAny({"exists (", "any (", "some (", "all ("})) {
        const QString quantifier = in.word();
        return operation(quantifier, parseBracketed(in));
    }
    if (in.accept("interval")) {
        Expression amount = parseExpression(in);
        if (!amount.isCall("row"))
            in.word();
        return operation("interval", std::move(amount));
    }
    return parseNamed(in);
}

QString acceptOperator(Cursor &in)
{
    if (in.peek().kind == Token::Kind::Symbol) {
        return in
            .acceptAny({"< = >", "< =", "> =", "< >", "! =", "< <", "> >", "- > >", "- >", ": =", "| |",
                        "=",     "<",   ">",   "+",   "-",   "*",   "/",   "%",     "^",   "|"})
            .remove(' ');
    }
    return in.acceptAny({"is not", "is", "not in", "in", "not like", "like", "not between", "between", "not regexp",
                         "regexp", "not rlike", "rlike", "sounds like", "member of", "escape", "div", "mod", "xor"});
}

/// Operands with the operators between them. Only a lone operator is named, so precedence does not matter, and a long
/// chain makes no deep tree.
Expression parseChain(Cursor &in)
{
    const Cursor::Level level(in);
    if (in.accept("not"))
        return operation("not", parseChain(in));
    Expression chain = operation({}, parseOperand(in));
    for (;;) {
        const QString name = !in.at("& &") && in.accept("&") ? "&" : acceptOperator(in);
        if (name.isEmpty())
            break;
        chain.name.text = chain.operands.size() == 1 ? name : "chain";
        chain.operands.push_back(name.startsWith("is") && in.accept("unknown") ? Expression{Kind::Null}
                                                                               : parseOperand(in));
        if (name.endsWith("between")) {
            while (!acceptOperator(in).isEmpty())
                chain.operands.push_back(parseOperand(in));
            in.expect("and");
            chain.operands.push_back(parseOperand(in));
        }
    }
    return chain.operands.size() == 1 ? std::move(chain.operands.front()) : std::move(chain);
}

Expression parseJunction(Cursor &in, Cursor::Phrases spellings, Expression (*parsePart)(Cursor &))
{
    Expression first = parsePart(in);
    if (!in.atAny(spellings))
        return first;
    Expression junction = operation(QString::fromUtf8(*spellings.begin()), std::move(first));
    while (!in.acceptAny(spellings).isEmpty())
        junction.operands.push_back(parsePart(in));
    return junction;
}

} // namespace

Expression parseOperand(Cursor &in)
{
    if (const QString sign = in.acceptAny({"-", "+", "~", "!", "binary", "not"}); !sign.isEmpty()) {
        const Cursor::Level level(in);
        Expression operand = parseOperand(in);
        if (operand.kind != Kind::Number || (sign != "-" && sign != "+"))
            return operation(sign == "!" ? "not" : sign, std::move(operand));
        operand.name.text.prepend(sign);
        return operand;
    }
    Expression operand = parsePrimary(in);
    if (!in.accept("collate"))
        return operand;
    in.word();
    return operation("collate", std::move(operand));
}

Expression parseExpression(Cursor &in)
{
    return parseJunction(in, {"or"}, [](Cursor &part) { return parseJunction(part, {"and", "& &"}, parseChain); });
}

Expressions parseExpressions(Cursor &in)
{
    Expressions items;
    do
        items.push_back(parseExpression(in));
    while (in.accept(","));
    return items;
}

QString parseVariable(Cursor &in)
{
    in.expect("@");
    if (!in.accept("@"))
        return '@' + in.word();
    const bool isGlobal = !in.acceptAny({"global .", "persist .", "persist_only ."}).isEmpty();
    in.acceptAny({"session .", "local ."});
    return (isGlobal ? "@@global." : "@@") + in.word();
}

Formula parseBracketedFormula(Cursor &in)
{
    in.expect("(");
    const size_t start = in.position();
    Expression tree = parseExpression(in);
    Formula formula{in.textFrom(start), std::move(tree), in.spanFrom(start)};
    in.expect(")");
    return formula;
}

Expression parseStoredExpression(const QString &text)
{
    const Excerpt excerpt(Span::whole(SourceFile::fromBytes({}, text.toUtf8())));
    const Tokens tokens = Tokenizer(Dialect::MySql, excerpt.text()).rest();
    Cursor in(excerpt, tokens);
    try {
        return parseExpression(in);
    } catch (const ParseFailure &) {
        return {};
    }
}

} // namespace migrascope::sql::mysql
