#include "formats/sql/mysql/procedural/interpreter.h"

#include "formats/sql/mysql/catalog/lookup.h"
#include "formats/sql/mysql/procedural/evaluator.h"
#include "formats/sql/mysql/queries/resolver.h"
#include "formats/sql/mysql/statements.h"

namespace migrascope::sql::mysql {
namespace {

/// All DDL commits, except on temporary tables.
template <typename Node>
bool commits(const Node &node)
{
    if constexpr (requires { node.isTemporary; })
        return !node.isTemporary;
    else
        return definesSchema<Node> || std::is_same_v<Node, Truncate>;
}

Value settingOf(const Expression &written, const Value &value)
{
    const QString word = (value.isKnown() ? value.text() : written.name.text).toLower();
    return word == "on" || word == "default" ? Value::ofTruth(true) : word == "off" ? Value::ofTruth(false) : value;
}

} // namespace

void Interpreter::execute(const Statement &statement)
{
    if (m_run.budget < 0)
        return;
    if (--m_run.budget < 0)
        return m_run.giveUp(Tr::tr("This runs too many statements to be analysed"));
    const Span outer = std::exchange(m_run.span, statement.span);
    const bool holdsOthers =
        std::holds_alternative<Block>(statement.node) || std::holds_alternative<Choice>(statement.node);
    if (m_handlers.isEmpty() || holdsOthers)
        dispatch(statement);
    else
        executeCatching(statement);
    for (const QString &variable : statement.assignedVariables)
        assign(variable, {});
    m_run.span = outer;
}

void Interpreter::dispatch(const Statement &statement)
{
    const auto visit = [&]<typename Node>(const Node &node) {
        if constexpr (std::is_same_v<Node, Unread>) {
            step(node, statement.reach);
        } else if constexpr (!definesSchema<Node> && !isOneOf<Node, Truncate, Use, Insert>) {
            step(node);
        } else if (isCertain()) {
            if (commits(node))
                m_run.connection.transaction.reset();
            // Each statement judges only its own errors.
            std::vector<Finding> own;
            const Execution &run = m_run;
            replayStatement({run.schema, run.connection, own, run.locals, run.budget, run.depth, run.span}, node);
            run.findings.insert(run.findings.end(), own.begin(), own.end());
        } else if (statement.reach) {
            m_run.giveUp(Tr::tr("Whether this changes the schema depends on something that the files do not show"),
                         *statement.reach);
        }
    };
    std::visit(visit, statement.node);
}

void Interpreter::assign(const QString &variable, const Value &value)
{
    const bool isLocal = m_run.locals.contains(variable);
    Values &values = isLocal ? m_run.locals : m_run.connection.variables;
    const QString key = isLocal || variable.startsWith('@') ? variable : "@@" + variable;
    // A variable that was never set is null, which adds no text.
    values.insert(key, isCertain() ? value : Value::either(values.value(key, Value::null()), value));
}

void Interpreter::step(const Utility &statement)
{
    for (const Name &table : isCertain() ? statement.tables : QList<Name>())
        requireTable(m_run, table);
}

void Interpreter::step(const Unread &statement, const std::optional<QStringList> &reach)
{
    const bool isOpaque = statement.problem.severity != Severity::Error;
    const size_t known = m_run.findings.size();
    if (isOpaque || !m_runsStoredBody)
        m_run.findings.push_back(
            {statement.problem, isOpaque ? reach.value_or(QStringList()) : QStringList(), isOpaque && reach});
    if (!isOpaque && m_run.depth > 0 && !isCertain())
        m_run.softenSince(known, Tr::tr("The server refuses this text if it comes to run it."));
    // What a broken statement names is in doubt, so that the one slip does not come back in every later statement.
    if (!isOpaque && reach && statement.problem.rule != rule::clientCommand)
        m_run.schema.addDoubt({statement.problem.span, *reach});
    // It may have been a SET.
    if (isOpaque && !reach) {
        for (Value &value : m_run.connection.variables)
            value = {};
    }
}

void Interpreter::step(const Select &statement)
{
    const Query &query = *statement.query;
    if (isCertain())
        resolve(m_run, query);
    if (query.into.isEmpty())
        return;
    const auto rows = evaluate(m_run, query);
    if (rows && rows->isEmpty())
        return;
    for (qsizetype i = 0; i < query.into.size(); ++i) {
        Value value = rows ? rows->first().value(i) : Value();
        for (const QList<Value> &row : rows.value_or(QList<QList<Value>>()))
            value = Value::either(value, row.value(i));
        if (!rows && i < std::ssize(query.items))
            value = {Value::State::Unknown, evaluate(m_run, query.items[i].value).texts};
        assign(query.into.at(i), value);
    }
}

void Interpreter::step(const Assignments &statement)
{
    for (const auto &[variable, expression] : statement.items) {
        if (isCertain())
            resolve(m_run, expression);
        const Value value = evaluate(m_run, expression);
        if (statement.declares)
            m_run.locals.insert(variable, value);
        else
            assign(variable, variable.endsWith("foreign_key_checks") ? settingOf(expression, value) : value);
    }
}

void Interpreter::step(const Transaction &statement)
{
    m_run.connection.transaction = statement.begins && isCertain() ? std::optional(m_run.span) : std::nullopt;
}

void Interpreter::step(const Signal & /*statement*/)
{
    if (isCertain())
        m_run.refuse(rule::invalidSchema, m_run.span, Tr::tr("This SIGNAL is reached, and raises an error"), {});
}

} // namespace migrascope::sql::mysql
