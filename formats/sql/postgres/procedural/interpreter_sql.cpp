#include "formats/sql/postgres/procedural/interpreter.h"
#include "formats/sql/postgres/procedural/routine.h"
#include "formats/sql/postgres/syntax/identifiers.h"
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
    if (subject == tokens.end())
        return {};
    const bool isQualified = tokens.end() - subject > 2 && std::next(subject)->is(".");
    const auto end = subject + (isQualified ? 3 : 1);
    const bool reachesFurther =
        std::ranges::any_of(tokens, [](const Token &token) { return token.isAnyOf({"rename", "cascade", ";"}); });
    if (!tokens.front().is("alter") || !tokens[1].isAnyOf({"table", "type", "sequence"}) ||
        std::any_of(tokens.begin(), end, isUnknown) || reachesFurther)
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
    const AstTree::Result tree = AstTree::ofSql(text);
    const Ast parsed = tree ? (*tree)->root()["stmts"] : Ast();
    if (!isOneQuery && (parsed.size() != 1 || !leavesSchemaAlone(parsed.at(0)["stmt"])))
        run.giveUp(lineOf(node), Tr::tr("This SQL is put together at run time, and was not analysed"),
                   tokens.empty() ? QStringList() : reachOf(tokens));
    return {.complete = false};
}

Value Interpreter::evaluate(const Execution &run, Ast node, const QString &expression)
{
    const QueryResult result = runSql(run, Excerpt::derived(lineOf(node), "SELECT " + expression.toUtf8()), true);
    return result.complete && result.rows.size() == 1 ? result.rows.first().value(0) : Value();
}

void Interpreter::assign(const Execution &run, Ast node)
{
    const QByteArray text = node["expr"]["query"].text().toUtf8();
    const Tokens tokens = Tokenizer(Dialect::Postgres, text).rest();
    const auto sign = std::ranges::find_if(tokens, [](const Token &token) { return token.is("="); });
    const Value value = sign == tokens.end() ? Value() : evaluate(run, node, QString::fromUtf8(text.mid(sign->end())));
    const bool isWholeVariable = tokens.size() > 1 && tokens[1].isAnyOf({":", "="});
    // The name may be that of a record, or a label that stands before the variable's.
    for (auto token = tokens.begin(); token != sign && !token->is("["); ++token) {
        if (token->isName() && (token == tokens.begin() || m_variables.contains(identifierOf(*token))))
            setVariable(run, identifierOf(*token), isWholeVariable ? value : Value());
    }
}

void Interpreter::simpleStatement(const Execution &run, Ast node)
{
    const bool hasExpression = node.is("PLpgSQL_stmt_perform") || node.is("PLpgSQL_stmt_call");
    const Ast sql = node[hasExpression ? "expr" : "sqlstmt"];
    QueryResult result{.complete = false};
    if (node.is("PLpgSQL_stmt_dynexecute"))
        result = runDynamic(run, node, static_cast<bool>(node["into"]));
    else if (sql)
        result = runSql(run, textOf(node, sql["query"].text().toUtf8()), true);
    for (const Ast item : node["diag_items"])
        store(run, m_function["datums"].at(item["target"].number()), {}, std::nullopt);
    // A procedure may write to its arguments.
    for (const QString &name : node.is("PLpgSQL_stmt_call") ? splitName(sql["query"].text()) : QStringList())
        m_variables.remove(m_variables.value(name).isNull() ? name : QString());
    if (!node.is("PLpgSQL_stmt_dynexecute"))
        setVariable(run, "found", result.complete ? Value::ofBoolean(!result.rows.isEmpty()) : Value());

    std::optional<QList<Value>> row;
    if (result.complete && result.rows.size() <= 1)
        row = result.rows.value(0, QList<Value>(result.columns.size(), Value::null()));
    store(run, node["target"], result, row);
}

void Interpreter::store(const Execution &run, Ast target, const QueryResult &result,
                        const std::optional<QList<Value>> &row)
{
    const QList<Value> values = row.value_or(QList<Value>());
    const QList<Value> inOrder = result.isInOrder || values.size() == 1 ? values : QList<Value>();
    const Ast fields = target["fields"];
    if (fields.size() > 1) {
        for (int i = 0; i < fields.size(); ++i)
            setVariable(run, fields.at(i)["name"].text(), inOrder.value(i));
        return;
    }
    const Ast datum = fields ? m_function["datums"].at(fields.at(0)["varno"].number()) : target;
    if (!datum)
        return;
    const QString name = datum["refname"].text();
    const QString type = datum["datatype"]["typname"].text().trimmed().toLower();
    const bool isRecord = datum.is("PLpgSQL_rec") || type == u"record" || type.endsWith("rowtype");
    setVariable(run, name, isRecord ? Value() : inOrder.value(0));
    for (qsizetype i = 0; isRecord && i < result.columns.size(); ++i)
        m_variables.insert(name + '.' + result.columns[i], values.value(i));
}

void Interpreter::setVariable(const Execution &run, const QString &name, const Value &value)
{
    m_variables.removeIf([prefix = name + '.'](Values::iterator each) { return each.key().startsWith(prefix); });
    const bool needsType = !value.isUnknown() && !value.isNull() && m_types.contains(name);
    const ParsedExpression typed(needsType ? "NULL::" + m_types.value(name) : QString());
    const Ast type = typed.node()["typeName"];
    m_variables.insert(name, type ? Evaluator(run, m_variables).converted(value, type) : value);
}

} // namespace migrascope::sql::postgres
