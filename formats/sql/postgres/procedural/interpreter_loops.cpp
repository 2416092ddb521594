#include "formats/sql/postgres/procedural/interpreter.h"

namespace migrascope::sql::postgres {

Ast Interpreter::loopVariable(Ast node) const
{
    return node.is("PLpgSQL_stmt_foreach_a") ? m_function["datums"].at(node["varno"].number()) : node["var"];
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
                          upper.number - lower.number < m_mostRounds;
        for (qint64 i = lower.number; result.complete && i <= upper.number; ++i)
            result.rows.append({Value::ofNumber(i)});
    }
    return result;
}

Interpreter::Flow Interpreter::loop(const Execution &run, Ast node)
{
    const bool hasRows = !node.is("PLpgSQL_stmt_while") && !node.is("PLpgSQL_stmt_loop");
    const QueryResult result = hasRows ? rowsToLoopOver(run, node) : QueryResult();
    for (qsizetype round = 0; result.complete && (hasRows || round < m_mostRounds); ++round) {
        Value goesOn = Value::ofBoolean(!hasRows || round < result.rows.size());
        if (node["cond"])
            goesOn = evaluate(run, node, node["cond"]["query"].text());
        if (goesOn.isFalse() || goesOn.isNull()) {
            setVariable(run, "found", hasRows ? Value::ofBoolean(round > 0) : m_variables.value("found"));
            return {};
        }
        if (!goesOn.isTrue())
            break;
        if (hasRows)
            store(run, loopVariable(node), result, result.rows[round]);

        const Flow flow = statements(run, node["body"]);
        const bool isForThisLoop = flow.kind <= Flow::Exit && (flow.label.empty() || node["label"] == flow.label);
        if (isForThisLoop && flow.kind != Flow::Exit)
            continue;
        const Flow outward = isForThisLoop ? Flow() : flow;
        return flow.certain ? outward : Flow::either(outward, undecidedLoop(run, node));
    }
    return undecidedLoop(run, node);
}

Interpreter::Flow Interpreter::undecidedLoop(const Execution &run, Ast node)
{
    const auto once = [&](const Execution &trial) {
        store(trial, loopVariable(node), {}, std::nullopt);
        const Flow flow = Flow::either(statements(trial, node["body"]), {});
        return flow.kind == Flow::Return ? flow : Flow();
    };
    // The first rounds find the variables that the loop sets, which a later round cannot rely on.
    for (qsizetype known = -1; known != m_variables.size();) {
        known = m_variables.size();
        std::vector<Finding> ignored = run.findings;
        undecided(run.reportingTo(ignored), node, once);
    }
    const Flow flow = undecided(run, node, once);
    m_variables.remove("found");
    return flow;
}

} // namespace migrascope::sql::postgres
