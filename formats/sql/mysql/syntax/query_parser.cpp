#include "formats/sql/mysql/syntax/grammar.h"

namespace migrascope::sql::mysql {
namespace {

QStringList parseColumnAliases(Cursor &in)
{
    QStringList aliases;
    if (in.at("(")) {
        for (const Name &name : in.bracketedNames())
            aliases << name.text;
    }
    return aliases;
}

void skipIndexHints(Cursor &in)
{
    while (
        !in.acceptAny({"use index", "use key", "force index", "force key", "ignore index", "ignore key"}).isEmpty()) {
        in.acceptAny({"for join", "for order by", "for group by"});
        in.takeBrackets();
    }
}

/// `((SELECT 1) a JOIN b)` starts like a query too.
bool atDerivedTable(Cursor in)
{
    if (!in.at("(") || !atQuery(in))
        return false;
    Cursor inner = in.takeBrackets();
    if (!inner.at("("))
        return true;
    inner.takeBrackets();
    return inner.atEnd() || inner.atAny({"union", "except", "intersect", "order", "limit"});
}

void parseSource(Cursor &in, Query &query)
{
    const Cursor::Level level(in);
    Source source;
    if (in.at("lateral ("))
        in.next();
    if (atDerivedTable(in)) {
        source.query = parseOperand(in).query;
    } else if (in.accept("(")) {
        parseSources(in, query);
        return in.expect(")");
    } else if (in.accept("dual")) {
        return;
    } else if (in.at("json_table (")) {
        in.next();
        in.takeBrackets();
    } else {
        source.table = in.qualifiedName();
        if (in.accept("partition"))
            in.takeBrackets();
    }
    const Name alias = parseAlias(in);
    source.alias = alias.isEmpty() ? source.table.text : alias.text;
    if (source.query)
        source.columnAliases = parseColumnAliases(in);
    skipIndexHints(in);
    query.sources.push_back(std::move(source));
}

SelectItem parseItem(Cursor &in)
{
    const size_t start = in.position();
    for (size_t length = 0; length <= 4; length += 2) {
        if (in.peek(length).is("*")) {
            const QString table = length > 0 ? in.peek(length - 2).value() : QString();
            in.moveTo(start + length + 1);
            return {{Expression::Kind::Star, {"*", in.spanFrom(start), table}}};
        }
        if (!in.peek(length + 1).is("."))
            break;
    }
    SelectItem item{parseExpression(in)};
    const bool namesItself = item.value.kind == Expression::Kind::Column || item.value.kind == Expression::Kind::String;
    item.name = {namesItself ? item.value.name.text : in.verbatimFrom(start), in.spanFrom(start)};
    if (const Name alias = parseAlias(in); !alias.isEmpty())
        item.name = alias;
    return item;
}

void parseInto(Cursor &in, Query &query)
{
    if (!in.accept("into"))
        return;
    if (in.atAny({"outfile", "dumpfile"}))
        in.unexpected();
    do
        query.into << (in.at("@") ? parseVariable(in) : in.word());
    while (in.accept(","));
}

Query parseQueryTerm(Cursor &in)
{
    Query query;
    if (in.accept("(")) {
        query.branches.push_back(parseQuery(in));
        in.expect(")");
    } else if (in.accept("table")) {
        query.items.push_back({{Expression::Kind::Star}});
        parseSource(in, query);
    } else if (in.accept("values")) {
        query.hasUnknownColumns = true;
        query.joinConditions = parseExpressions(in);
    } else {
        in.expect("select");
        query.isDistinct = in.atAny({"distinct", "distinctrow"});
        while (in.atAny({"all", "distinct", "distinctrow", "high_priority", "straight_join", "sql_small_result",
                         "sql_big_result", "sql_buffer_result", "sql_cache", "sql_no_cache", "sql_calc_found_rows"}))
            in.next();
        do
            query.items.push_back(parseItem(in));
        while (in.accept(","));
        parseInto(in, query);
        if (in.accept("from"))
            parseSources(in, query);
    }
    parseQueryClauses(in, query);
    return query;
}

void parseOrdering(Cursor &in, Query &query)
{
    do {
        query.trailing.push_back(parseExpression(in));
        in.acceptAny({"asc", "desc"});
    } while (in.accept(","));
    in.accept("with rollup");
}

} // namespace

bool atQuery(const Cursor &in)
{
    constexpr size_t mostBrackets = 64;
    size_t ahead = 0;
    while (in.peek(ahead).is("(") && ahead < mostBrackets)
        ++ahead;
    return in.peek(ahead).isAnyOf({"select", "with", "table"}) ||
           (in.peek(ahead).is("values") && (in.peek(ahead + 1).is("row") || in.peek(ahead + 2).text.starts_with('\'') ||
                                            in.peek(ahead + 2).kind == Token::Kind::Number));
}

Name parseAlias(Cursor &in)
{
    const bool isAnnounced = in.accept("as");
    if (const Token &token = in.peek(); token.kind == Token::Kind::String)
        return {in.string(), in.spanOf(token)};
    const bool isClause =
        in.atAny({"except", "intersect", "returning", "offset"}) || (in.at("window") && in.peek(2).is("as"));
    return isAnnounced || (in.atName() && !isClause) ? in.name() : Name();
}

void parseSources(Cursor &in, Query &query)
{
    parseSource(in, query);
    for (;;) {
        if (in.at("on") && !in.at("on duplicate key")) {
            in.next();
            query.joinConditions.push_back(parseExpression(in));
            continue;
        }
        if (in.at("using (")) {
            in.next();
            query.mergesColumns = true;
            for (const Name &name : in.bracketedNames())
                query.joinConditions.push_back({Expression::Kind::Column, name});
            continue;
        }
        query.mergesColumns |= in.accept("natural");
        const QString side = in.acceptAny({"left", "right", "inner", "cross"});
        in.accept("outer");
        if (in.acceptAny({",", "join", "straight_join"}).isEmpty())
            return;
        const size_t known = query.sources.size();
        parseSource(in, query);
        for (size_t i = side == "right" ? 0 : known; i < query.sources.size(); ++i)
            query.sources[i].isOptional |= side == (i < known ? "right" : "left");
    }
}

void parseQueryClauses(Cursor &in, Query &query)
{
    if (in.accept("where"))
        query.where = parseExpression(in);
    if (in.accept("group by"))
        parseOrdering(in, query);
    if (in.accept("having"))
        query.trailing.push_back(parseExpression(in));
    for (bool more = in.accept("window"); more; more = in.accept(",")) {
        in.name();
        in.expect("as");
        in.takeBrackets();
    }
    if (in.accept("order by"))
        parseOrdering(in, query);
    if (in.accept("limit")) {
        query.isLimited = in.peek().text != "1";
        in.next();
        if (!in.acceptAny({",", "offset"}).isEmpty()) {
            query.isLimited = true;
            in.next();
        }
    }
    parseInto(in, query);
    if (!in.acceptAny({"for update", "for share", "lock in share mode"}).isEmpty())
        in.acceptAny({"nowait", "skip locked"});
}

void parseCommonTables(Cursor &in, Query &query)
{
    if (!in.accept("with"))
        return;
    in.accept("recursive");
    do {
        Source table{.alias = in.name().text, .columnAliases = parseColumnAliases(in)};
        in.expect("as (");
        table.query = parseQuery(in);
        in.expect(")");
        query.commonTables.push_back(std::move(table));
    } while (in.accept(","));
}

QueryPtr parseQuery(Cursor &in)
{
    const Cursor::Level level(in);
    Query whole;
    parseCommonTables(in, whole);
    Query term = parseQueryTerm(in);
    while (!in.acceptAny({"union", "except", "intersect"}).isEmpty()) {
        in.acceptAny({"all", "distinct"});
        whole.branches.push_back(std::make_shared<Query>(std::exchange(term, parseQueryTerm(in))));
    }
    if (whole.branches.empty()) {
        term.commonTables = std::move(whole.commonTables);
        return std::make_shared<Query>(std::move(term));
    }
    // A final ORDER BY belongs to the whole union, whose columns the first branch names.
    term.trailing.clear();
    whole.into = term.into;
    whole.branches.push_back(std::make_shared<Query>(std::move(term)));
    return std::make_shared<Query>(std::move(whole));
}

} // namespace migrascope::sql::mysql
