#include "formats/sql/mysql/syntax/grammar.h"

namespace migrascope::sql::mysql {
namespace {

/// Keywords stand between the arguments of many functions. What follows AS, USING or RETURNING is a type or a
/// character set, and ends the list.
void parseArguments(Cursor &in, Expression &call)
{
    const QString &function = call.name.text;
    static const QStringList startWithKeyword{"extract", "timestampadd", "timestampdiff", "get_format"};
    static const QStringList takeSequence{"nextval", "lastval", "setval"};
    if (takeSequence.contains(function))
        return;
    if (startWithKeyword.contains(function)) {
        in.word();
        in.acceptAny({",", "from"});
    }
    if (in.accept("distinct"))
        call.name.text += " distinct";
    in.acceptAny({"all", "leading", "trailing", "both"});
    in.accept("from");
    if (in.accept("*")) {
        call.operands.push_back({Expression::Kind::Star});
        return;
    }
    while (!in.atEnd()) {
        call.operands.push_back(parseExpression(in));
        in.acceptAny({"asc", "desc"});
        if (function == "convert" || in.acceptAny({",", "from", "for", "order by", "separator"}).isEmpty())
            return;
    }
}

} // namespace

Expression parseFunctionCall(Cursor &in)
{
    Expression call{Expression::Kind::Call, {in.word()}};
    if (in.accept("."))
        call.name.text += '.' + in.word();
    Cursor arguments = in.takeBrackets();
    if (arguments.atAny({"select", "with"}))
        call.operands.push_back({.kind = Expression::Kind::Subquery, .query = parseQuery(arguments)});
    else
        parseArguments(arguments, call);
    if (!in.acceptAny({"against", "within group"}).isEmpty())
        in.takeBrackets();
    in.acceptAny({"respect nulls", "ignore nulls"});
    if (in.accept("over")) {
        call.name.text += " over";
        if (in.at("("))
            in.takeBrackets();
        else
            in.name();
    }
    return call;
}

} // namespace migrascope::sql::mysql
