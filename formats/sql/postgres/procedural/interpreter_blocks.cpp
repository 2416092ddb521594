#include "formats/sql/postgres/procedural/failures.h"
#include "formats/sql/postgres/procedural/interpreter.h"

#include <QScopedValueRollback>

namespace migrascope::sql::postgres {

void Interpreter::findBlocks(Ast node)
{
    // The parser wraps the outermost block in one of its own, which has no line.
    if (node.is("PLpgSQL_stmt_block") && node["lineno"])
        m_blocks << node;
    for (const Ast child : node)
        findBlocks(child);
}

Interpreter::Flow Interpreter::block(const Execution &run, Ast node)
{
    const auto position = std::ranges::find(std::as_const(m_blocks), node.begin(), &Ast::begin) - m_blocks.cbegin();
    const QList<Declaration> declared =
        m_blocks.size() == m_declarations.size() ? m_declarations.value(position) : QList<Declaration>();
    const Values outer = m_variables;
    const QScopedValueRollback outerTypes(m_types);
    for (const Declaration &each : declared) {
        const Value initial = each.initial.isEmpty() ? Value::null() : evaluate(run, node, each.initial);
        m_types.insert(each.name, each.type);
        setVariable(run, each.name, initial);
    }
    const Flow flow = guardedBody(run, node);
    for (const Declaration &each : declared) {
        m_types.remove(each.name);
        setVariable(run, each.name, outer.value(each.name));
    }
    return !flow.label.empty() && node["label"] == flow.label ? Flow() : flow;
}

Interpreter::Flow Interpreter::guardedBody(const Execution &run, Ast node)
{
    const Ast handlers = node["exceptions"]["exc_list"];
    if (!handlers)
        return statements(run, node["body"]);
    const Schema schemaBefore = run.schema;
    const Connection connectionBefore = run.connection;
    const size_t before = run.findings.size();
    Execution guarded = run;
    guarded.stopsAtFailure = true;
    const Flow flow = statements(guarded, node["body"]);
    const Finding *failure = firstFailure(run, before);
    if (!failure) {
        const Flow handled = tryHandlers(run, node, before);
        return handled.kind == Flow::Next && flow.kind != Flow::Failed ? flow : Flow::either(flow, handled);
    }

    // Of several faults in one statement, the server may meet any first.
    for (auto finding = run.findings.begin() + (failure - run.findings.data()); finding != run.findings.end();
         ++finding) {
        const auto handler = std::ranges::find_if(handlers, [&](Ast each) { return catches(each, *finding); });
        if (handler == handlers.end())
            continue;
        const QScopedValueRollback caught(m_caught, std::optional(*finding));
        run.schema.restore(schemaBefore);
        run.connection = connectionBefore;
        run.findings.erase(run.findings.begin() + before, run.findings.end());
        return statements(run, (*handler)["action"]);
    }
    return flow;
}

/// Rows may yet raise what a handler waits for; and a handler makes a refusal that is in doubt harmless.
Interpreter::Flow Interpreter::tryHandlers(const Execution &run, Ast node, size_t firstFinding)
{
    const QScopedValueRollback onRowsAlone(m_dependsOnRowsAlone, false);
    Flow flow;
    for (const Ast handler : node["exceptions"]["exc_list"]) {
        const auto isCaught = [&](const Finding &finding) { return catches(handler, finding); };
        const auto kept = std::remove_if(run.findings.begin() + firstFinding, run.findings.end(), isCaught);
        const bool mayHaveCaught = kept != run.findings.end();
        run.findings.erase(kept, run.findings.end());
        if (!mayHaveCaught && waitsForDdlAlone(handler))
            continue;
        const Flow handled =
            undecided(run, node, [&](const Execution &trial) { return statements(trial, handler["action"]); });
        // The body's own DDL is taken to succeed, and so is the path after it.
        if (mayHaveCaught)
            flow = Flow::either(flow, handled);
        m_result = handled.kind == Flow::Return ? Value() : m_result;
    }
    return flow;
}

Interpreter::Flow Interpreter::raise(const Execution &run, Ast node)
{
    constexpr int lowestErrorLevel = 20;
    if (node["elog_level"].number() < lowestErrorLevel)
        return {};
    if (m_caught && !node["message"] && !node["condname"] && !node["options"]) {
        run.findings.push_back(*m_caught);
        return {Flow::Failed};
    }
    QString condition = node["condname"].text();
    for (const Ast option : node["options"]) {
        if (option["opt_type"].number() == 0)
            condition = evaluate(run, node, option["expr"]["query"].text()).text;
    }
    const QString message =
        Tr::tr("This raises an exception: %1").arg(node["message"] ? node["message"].text() : condition);
    if (m_body.text().toLower().contains("pg_extension"))
        run.mayRefuse(fault::raised, lineOf(node), message,
                      Tr::tr("That may not happen where an extension is installed beforehand."));
    else
        run.refuse(fault::raised, lineOf(node), message, {});
    if (!condition.isEmpty() && condition != QLatin1String(fault::raised.condition))
        run.findings.back().otherConditions << condition;
    return {Flow::Failed};
}

} // namespace migrascope::sql::postgres
