#include "formats/sql/postgres/procedural/interpreter.h"
#include "formats/sql/postgres/procedural/routine.h"
#include "formats/sql/session/common_diagnostics.h"

namespace migrascope::sql::postgres {
namespace {

int startOfLine(const QByteArray &text, int line)
{
    qsizetype offset = 0;
    for (int i = 1; i < line && offset >= 0; ++i)
        offset = text.indexOf('\n', offset) < 0 ? -1 : text.indexOf('\n', offset) + 1;
    return static_cast<int>(std::max<qsizetype>(offset, 0));
}

/// The names that SQL with unknown parts can affect; none if it can affect any.
QStringList reachOf(const Tokens &tokens)
{
    const auto isUnknown = [](const Token &token) { return token.text.find(unknownPart) != std::string_view::npos; };
    const auto subject = std::find_if_not(tokens.begin() + 1, tokens.end(), [](const Token &token) {
        return token.isAnyOf({"table", "type", "sequence", "if", "exists", "only"});
    });
    const auto end = subject + (tokens.end() - subject > 2 && std::next(subject)->is(".") ? 3
                                : subject == tokens.end()                                 ? 0
                                                                                          : 1);
    const bool reachesFurther =
        std::ranges::any_of(tokens, [](const Token &token) { return token.isAnyOf({"rename", "cascade", ";"}); });
    if (!tokens.front().is("alter") || subject == end || std::any_of(tokens.begin(), end, isUnknown) || reachesFurther)
        return {};
    return {identifierOf(*std::prev(end))};
}

} // namespace

Span Interpreter::lineOf(Ast node) const
{
    const QByteArray &text = m_body.text();
    const int begin = Tokenizer(Dialect::Postgres, text, startOfLine(text, node["lineno"].number())).next().begin;
    const qsizetype end = text.indexOf('\n', begin);
    return m_body.spanOf(begin, begin + static_cast<int>(text.mid(begin, end < 0 ? -1 : end - begin).trimmed().size()));
}

Excerpt Interpreter::textOf(Ast node, const QByteArray &sql) const
{
    const int begin = static_cast<int>(m_body.text().indexOf(sql, startOfLine(m_body.text(), node["lineno"].number())));
    return begin < 0 ? Excerpt::derived(lineOf(node), sql) : m_body.slice(begin, begin + static_cast<int>(sql.size()));
}

QueryResult Interpreter::runSql(const Execution &run, const Excerpt &sql, bool wantsRows)
{
    QueryResult result{.complete = false};
    for (const Statement &statement : parseStatements(sql)) {
        const Execution inner = run.nested(statement);
        if (!statement.node) {
            run.giveUp(statement.problem->span, statement.problem->message, namesIn(statement.tokens()));
            continue;
        }
        if (wantsRows)
            result = Evaluator(inner, m_variables).query(statement.node);
        execute(inner, statement.node);
    }
    return result;
}

QueryResult Interpreter::runDynamic(const Execution &run, Ast node, bool wantsRows)
{
    const Value sql = evaluate(run, node, node["query"]["query"].text());
    const QByteArray text = sql.text.toUtf8();
    if (sql.kind == Value::Kind::Text) {
        Execution withoutVariables = run;
        withoutVariables.variables.clear();
        return runSql(withoutVariables, Excerpt::derived(lineOf(node), text), wantsRows && !node["params"]);
    }
    const Tokens tokens = Tokenizer(Dialect::Postgres, text).rest();
    const bool isOneQuery =
        !tokens.empty() && (tokens.front().is("select") || !mayChangeSchema(tokens)) &&
        std::none_of(tokens.begin(), tokens.end() - 1, [](const Token &token) { return token.is(";"); });
    if (!isOneQuery)
        run.giveUp(lineOf(node), Tr::tr("This SQL is put together at run time, and was not analysed"),
                   tokens.empty() ? QStringList() : reachOf(tokens));
    return {.complete = false};
}

Value Interpreter::evaluate(const Execution &run, Ast node, const QString &expression)
{
    const QueryResult result = runSql(run, Excerpt::derived(lineOf(node), "SELECT " + expression.toUtf8()), true);
    return result.complete && result.rows.size() == 1 ? result.rows.first().value(0) : Value();
}

QueryResult Interpreter::rowsToLoopOver(const Execution &run, Ast node)
{
    if (node.is("PLpgSQL_stmt_fors"))
        return runSql(run, textOf(node, node["query"]["query"].text().toUtf8()), true);
    if (node.is("PLpgSQL_stmt_dynfors"))
        return runDynamic(run, node, true);
    QueryResult result{.complete = false};
    if (node.is("PLpgSQL_stmt_foreach_a") && !node["slice"]) {
        const Value array = evaluate(run, node, node["expr"]["query"].text());
        result.complete = array.kind == Value::Kind::Array;
        for (const Value &item : array.items)
            result.rows.append({item});
    } else if (node.is("PLpgSQL_stmt_fori") && !node["step"] && !node["reverse"]) {
        const Value lower = evaluate(run, node, node["lower"]["query"].text());
        const Value upper = evaluate(run, node, node["upper"]["query"].text());
        result.complete = lower.kind == Value::Kind::Number && upper.kind == Value::Kind::Number &&
                          upper.number - lower.number < m_stepsLeft / 10;
        for (qint64 i = lower.number; result.complete && i <= upper.number; ++i)
            result.rows.append({Value::ofNumber(i)});
    }
    return result;
}

void Interpreter::simpleStatement(const Execution &run, Ast node)
{
    if (node.is("PLpgSQL_stmt_assign")) {
        const QByteArray text = node["expr"]["query"].text().toUtf8();
        const Tokens tokens = Tokenizer(Dialect::Postgres, text).rest();
        const auto sign = std::ranges::find_if(tokens, [](const Token &token) { return token.is("="); });
        const Value value =
            sign == tokens.end() ? Value() : evaluate(run, node, QString::fromUtf8(text.mid(sign->end())));
        const bool isWholeVariable = tokens.size() > 1 && tokens[1].isAnyOf({":", "="});
        setVariable(identifierOf(tokens.front()), isWholeVariable ? value : Value());
        return;
    }
    const Ast sql = node.is("PLpgSQL_stmt_execsql")                                   ? node["sqlstmt"]
                    : node.is("PLpgSQL_stmt_perform") || node.is("PLpgSQL_stmt_call") ? node["expr"]
                                                                                      : Ast();
    const bool isDynamic = node.is("PLpgSQL_stmt_dynexecute");
    QueryResult result{.complete = false};
    if (isDynamic)
        result = runDynamic(run, node, static_cast<bool>(node["into"]));
    else if (sql)
        result = runSql(run, textOf(node, sql["query"].text().toUtf8()), true);
    for (const Ast item : node["diag_items"])
        store(m_function["datums"].at(item["target"].number()), {}, std::nullopt);

    if (!isDynamic)
        setVariable("found", result.complete ? Value::ofBoolean(!result.rows.isEmpty()) : Value());
    const bool isDecided = result.complete && result.rows.size() <= 1;
    store(node["target"], result.columns,
          isDecided ? std::optional(result.rows.value(0, QList<Value>(result.columns.size(), Value::null())))
                    : std::nullopt);
}

void Interpreter::store(Ast target, const QStringList &columns, const std::optional<QList<Value>> &row)
{
    const QList<Value> values = row.value_or(QList<Value>());
    const auto isRecord = [&](Ast datum) {
        const QString type = datum["datatype"]["typname"].text().trimmed().toLower();
        return datum.is("PLpgSQL_rec") || type == u"record" || type.endsWith("rowtype");
    };
    const Ast whole = !target["fields"]              ? target
                      : target["fields"].size() == 1 ? m_function["datums"].at(target["fields"].at(0)["varno"].number())
                                                     : Ast();
    if (whole) {
        const QString name = whole["refname"].text();
        setVariable(name, isRecord(whole) ? Value() : values.value(0));
        for (qsizetype i = 0; isRecord(whole) && i < columns.size(); ++i)
            m_variables.insert(name + '.' + columns[i], values.value(i));
    }
    for (int i = 0; !whole && i < target["fields"].size(); ++i)
        setVariable(target["fields"].at(i)["name"].text(), values.value(i));
}

void Interpreter::setVariable(const QString &name, const Value &value)
{
    m_variables.removeIf([prefix = name + '.'](Values::iterator each) { return each.key().startsWith(prefix); });
    m_variables.insert(name, value);
}

} // namespace migrascope::sql::postgres
