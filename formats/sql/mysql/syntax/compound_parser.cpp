#include "formats/sql/mysql/syntax/grammar.h"

namespace migrascope::sql::mysql {
namespace {

Statements parseBody(Cursor &in)
{
    Statements body;
    while (!in.atAny({"end", "else", "elseif", "when", "until"})) {
        if (in.atEnd())
            in.fail(Tr::tr("A block is never closed with END"));
        body.push_back(parseStatement(in));
        if (!in.accept(";") && !in.atEnd())
            in.unexpected();
    }
    return body;
}

/// A condition that is not understood has no known value, and the statement around it is still read.
Expression parseConditionUpTo(Cursor &in, std::string_view keyword)
{
    Cursor end = in;
    for (int cases = 0; !end.at(";") && (cases > 0 || !end.at(keyword));) {
        const Token &token = end.next();
        cases += token.is("case") ? 1 : token.is("end") && cases > 0 ? -1 : 0;
    }
    Cursor condition = in.takeUntil(end.position());
    if (!in.at(keyword))
        in.unexpected();
    try {
        Expression value = parseExpression(condition);
        return condition.atEnd() ? value : Expression();
    } catch (const ParseFailure &) {
        return {};
    }
}

Choice parseChoice(Cursor &in, bool isCase)
{
    Choice choice;
    std::optional<Expression> subject;
    if (isCase && !in.at("when"))
        subject = parseConditionUpTo(in, "when");
    in.accept("when");
    do {
        Expression condition = parseConditionUpTo(in, "then");
        in.next();
        choice.conditions.push_back(subject ? Expression{Expression::Kind::Call, {"="}, {*subject, condition}}
                                            : condition);
        choice.branches.push_back(parseBody(in));
    } while (in.accept(isCase ? "when" : "elseif"));
    if (in.accept("else")) {
        choice.conditions.push_back({Expression::Kind::Number, {"1"}});
        choice.branches.push_back(parseBody(in));
    }
    in.expect(isCase ? "end case" : "end if");
    return choice;
}

Block parseBlock(Cursor &in, const QString &label)
{
    const QString kind = in.word();
    in.accept("not atomic");
    if (kind == "while" || kind == "for") {
        parseConditionUpTo(in, "do");
        in.next();
    }
    Block block{label, parseBody(in), kind != "begin"};
    if (in.accept("until"))
        parseConditionUpTo(in, "end");
    in.expect("end");
    if (block.repeats)
        in.expect(kind.toStdString());
    if (!label.isEmpty() && in.atName())
        in.next();
    return block;
}

Handler parseHandler(Cursor &in)
{
    in.expect("declare");
    Handler handler;
    handler.exits = !in.next().is("continue");
    in.expect("handler for");
    do {
        if (!in.acceptAny({"not found", "sqlwarning"}).isEmpty())
            continue;
        in.acceptAny({"sqlstate value", "sqlstate"});
        handler.catchesErrors |= !in.word().startsWith("02");
    } while (in.accept(","));
    const size_t start = in.position();
    handler.body.push_back(parseStatement(in));
    const auto raises = [](const Token &token) { return token.isAnyOf({"signal", "resignal"}); };
    handler.catchesErrors &= std::ranges::none_of(in.tokensFrom(start), raises);
    return handler;
}

} // namespace

std::optional<Statement::Node> parseCompound(Cursor &in)
{
    QString label;
    if (in.atName() && in.peek(1).is(":") && !in.peek(2).is("=")) {
        label = in.word();
        in.next();
    }
    const bool isTransaction = in.atAny({"begin ;", "begin work"}) || in.peek(1).atEnd();
    if (in.atAny({"while", "loop", "repeat", "for"}) || (in.at("begin") && !isTransaction))
        return parseBlock(in, label);
    if (in.atAny({"if", "case"}))
        return parseChoice(in, in.next().is("case"));
    if (in.at("declare") && in.peek(2).is("handler"))
        return parseHandler(in);
    return std::nullopt;
}

} // namespace migrascope::sql::mysql
