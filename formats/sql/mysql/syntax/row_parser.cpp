#include "formats/sql/mysql/syntax/grammar.h"

namespace migrascope::sql::mysql {
namespace {

/// Each column, followed by its value.
Expressions parseColumnAssignments(Cursor &in)
{
    Expressions sides;
    do {
        sides.push_back({Expression::Kind::Column, in.qualifiedName()});
        in.accept(":");
        in.expect("=");
        sides.push_back(parseExpression(in));
    } while (in.accept(","));
    return sides;
}

void skipModifiers(Cursor &in)
{
    while (in.atAny({"low_priority", "high_priority", "delayed", "ignore", "quick"}))
        in.next();
}

void parseRows(Cursor &in, Insert &insert)
{
    do {
        const size_t start = in.position();
        in.accept("row");
        in.expect("(");
        Expressions row = in.at(")") ? Expressions() : parseExpressions(in);
        in.expect(")");
        if (!insert.rowWidths.contains(std::ssize(row)))
            insert.rowWidths.insert(std::ssize(row), in.spanFrom(start));
        for (Expression &value : row) {
            if (value.kind == Expression::Kind::Column || value.query || !value.operands.empty())
                insert.values.push_back(std::move(value));
        }
    } while (in.accept(","));
}

void parseUpdate(Cursor &in, Query &query)
{
    skipModifiers(in);
    parseSources(in, query);
    in.expect("set");
    for (Expression &side : parseColumnAssignments(in))
        query.joinConditions.push_back(std::move(side));
}

/// The tables that a DELETE of several lists first are aliases of those that it joins.
void parseDelete(Cursor &in, Query &query)
{
    skipModifiers(in);
    const bool startsWithFrom = in.accept("from");
    Cursor targets = in;
    while (targets.atName() || targets.atAny({",", ".", "*"}))
        targets.next();
    if (targets.accept(startsWithFrom ? "using" : "from"))
        in = targets;
    else if (!startsWithFrom)
        in.unexpected();
    parseSources(in, query);
}

} // namespace

Statement::Node parseInsert(Cursor &in)
{
    skipModifiers(in);
    in.accept("into");
    Insert insert{in.qualifiedName()};
    if (in.accept("partition"))
        in.takeBrackets();
    if (!in.accept("( )") && in.at("(") && !atQuery(in))
        insert.columns = in.bracketedNames();
    if (!in.acceptAny({"values", "value"}).isEmpty())
        parseRows(in, insert);
    else if (in.accept("set"))
        insert.values = parseColumnAssignments(in);
    else
        insert.query = parseQuery(in);
    if (in.accept("as")) {
        insert.rowAlias = in.name().text;
        if (in.at("("))
            in.takeBrackets();
    }
    if (in.accept("on duplicate key update"))
        insert.updates = parseColumnAssignments(in);
    if (in.accept("returning"))
        in.skipRest();
    return insert;
}

Statement::Node parseRowStatement(Cursor &in)
{
    const size_t start = in.position();
    Query query;
    parseCommonTables(in, query);
    if (in.accept("update")) {
        parseUpdate(in, query);
    } else if (in.accept("delete")) {
        parseDelete(in, query);
    } else {
        in.moveTo(start);
        return Select{parseQuery(in)};
    }
    parseQueryClauses(in, query);
    if (in.accept("returning"))
        in.skipRest();
    return Select{std::make_shared<Query>(std::move(query))};
}

} // namespace migrascope::sql::mysql
