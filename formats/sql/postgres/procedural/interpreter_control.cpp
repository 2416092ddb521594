#include "formats/sql/postgres/procedural/failures.h"
#include "formats/sql/postgres/procedural/interpreter.h"
#include "formats/sql/postgres/procedural/routine.h"

namespace migrascope::sql::postgres {

Interpreter::Flow Interpreter::Flow::either(const Flow &one, const Flow &other)
{
    // If it fails, there is no afterwards to be unsure of.
    const auto reachOf = [](const Flow &flow) {
        if (flow.kind == Failed)
            return Next;
        return flow.label.empty() ? flow.kind : Return;
    };
    const Kind kind = std::max(reachOf(one), reachOf(other));
    return {kind, kind == Next};
}

Interpreter::Interpreter(Execution run, Excerpt body, Ast function, Values variables)
    : m_run(std::move(run)), m_body(std::move(body)), m_function(function), m_variables(std::move(variables))
{
    m_run.values = &m_variables;
}

Value Interpreter::run()
{
    const Tokens tokens = Tokenizer(Dialect::Postgres, m_body.text()).rest();
    m_declarations = declarationsByBlock(tokens);
    findBlocks(m_function["action"]);
    for (const Ast datum : m_function["datums"])
        m_run.variables << datum["refname"].text();
    for (const QList<Declaration> &declarations : std::as_const(m_declarations)) {
        for (const Declaration &declaration : declarations)
            m_run.variables << declaration.name;
    }
    QSet<ObjectId> seen;
    m_mostRounds = mayRunDdl(m_run, tokens, seen) ? 1'100 : 8;
    const QByteArray text = m_body.text().toLower();
    m_dependsOnRowsAlone = !text.contains("pg_") && !text.contains("information_schema") && !text.contains("to_reg");

    const Flow flow = block(m_run, m_function["action"]);
    if (*m_run.connection.stepsLeft < 0)
        m_run.giveUp(m_run.statement.span(), Tr::tr("This code runs too long to be analysed"));
    return flow.kind == Flow::Return && flow.certain && *m_run.connection.stepsLeft >= 0 ? m_result : Value();
}

Interpreter::Flow Interpreter::statements(const Execution &run, Ast list, int first)
{
    const int count = list.size();
    for (int i = first; i < count; ++i) {
        const size_t before = run.findings.size();
        const Flow flow = --*run.connection.stepsLeft < 0 ? Flow{Flow::Return} : statement(run, list.at(i));
        if (run.stopsAtFailure && firstFailure(run, before))
            return {Flow::Failed};
        if (!flow.certain) {
            const auto rest = [&](const Execution &trial) { return statements(trial, list, i + 1); };
            return Flow::either(flow, undecided(run, list.at(i), rest));
        }
        if (flow.kind != Flow::Next)
            return flow;
    }
    return {};
}

Interpreter::Flow Interpreter::statement(const Execution &run, Ast node)
{
    if (node.is("PLpgSQL_stmt_block"))
        return block(run, node);
    if (node.is("PLpgSQL_stmt_if") || node.is("PLpgSQL_stmt_case"))
        return choice(run, node);
    if (node["body"])
        return loop(run, node);
    if (node.is("PLpgSQL_stmt_raise"))
        return raise(run, node);
    if (node.is("PLpgSQL_stmt_exit") || node.is("PLpgSQL_stmt_return"))
        return leave(run, node);
    if (node.is("PLpgSQL_stmt_assign"))
        assign(run, node);
    else if (node.is("PLpgSQL_stmt_commit"))
        run.connection.uncommittedLabels.clear();
    else if (node.is("PLpgSQL_stmt_rollback"))
        run.giveUp(lineOf(node), Tr::tr("A ROLLBACK inside procedural code is not analysed"));
    else
        simpleStatement(run, node);
    return {};
}

/// IF or CASE.
Interpreter::Flow Interpreter::choice(const Execution &run, Ast node)
{
    QList<Alternative> alternatives;
    if (node["cond"])
        alternatives.append({node, node["cond"]["query"].text(), node["then_body"]});
    for (const Ast other : node["elsif_list"])
        alternatives.append({other, other["cond"]["query"].text(), other["stmts"]});
    for (const Ast when : node["case_when_list"])
        alternatives.append({when, when["expr"]["query"].text(), when["stmts"]});
    // The parser has made each WHEN compare with a variable of its own.
    if (const Ast tested = node["t_expr"]) {
        const QString name = m_function["datums"].at(node["t_varno"].number())["refname"].text();
        setVariable(run, name, evaluate(run, node, tested["query"].text()));
    }
    return branch(run, alternatives, node[node["cond"] ? "else_body" : "else_stmts"]);
}

Interpreter::Flow Interpreter::branch(const Execution &run, const QList<Alternative> &alternatives, Ast otherwise)
{
    for (qsizetype i = 0; i < alternatives.size(); ++i) {
        const Alternative &each = alternatives[i];
        const Value condition = evaluate(run, each.tested, each.condition);
        if (condition.isTrue())
            return statements(run, each.body);
        if (condition.isFalse() || condition.isNull())
            continue;
        const Flow taken =
            undecided(run, each.tested, [&](const Execution &trial) { return statements(trial, each.body); });
        const Flow other = undecided(run, each.tested, [&](const Execution &trial) {
            return branch(trial, alternatives.mid(i + 1), otherwise);
        });
        return Flow::either(taken, other);
    }
    return statements(run, otherwise);
}

/// RETURN, EXIT or CONTINUE.
Interpreter::Flow Interpreter::leave(const Execution &run, Ast node)
{
    if (node.is("PLpgSQL_stmt_return")) {
        m_result = node["expr"] ? evaluate(run, node, node["expr"]["query"].text()) : Value();
        return {Flow::Return};
    }
    const Flow jump{node["is_exit"] ? Flow::Exit : Flow::Continue, true, node["label"].word()};
    const Value condition = node["cond"] ? evaluate(run, node, node["cond"]["query"].text()) : Value::ofBoolean(true);
    if (condition.isFalse() || condition.isNull())
        return {};
    return condition.isTrue() ? jump : Flow::either(jump, {});
}

Interpreter::Flow Interpreter::undecided(const Execution &run, Ast node, const Work &work)
{
    const Values before = m_variables;
    Flow flow;
    const std::vector<Finding> refusals =
        runUndecided(run, lineOf(node), Tr::tr("Whether this changes the schema depends on rows or settings"),
                     [&](const Execution &trial) { flow = work(trial); });
    m_variables.removeIf([&](Values::iterator variable) { return !variable->isSameAs(before.value(variable.key())); });

    // Rows do not make a table appear, so one that is missing is worth a word.
    for (const Finding &refusal : refusals) {
        const std::string_view id = refusal.fault->rule;
        const auto isDoubted = [&](const QString &name) { return run.isInDoubt(name); };
        if (m_dependsOnRowsAlone && (id == rule::unknownTable || id == rule::unknownColumn) &&
            std::ranges::none_of(refusal.subjects, isDoubted))
            run.mayRefuse(*refusal.fault, refusal.diagnostic.span, refusal.diagnostic.message,
                          Tr::tr("This fails if it is reached, which depends on rows."));
    }
    return Flow::either(flow, {});
}

} // namespace migrascope::sql::postgres
