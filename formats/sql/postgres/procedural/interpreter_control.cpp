#include "formats/sql/postgres/procedural/interpreter.h"
#include "formats/sql/postgres/procedural/routine.h"

namespace migrascope::sql::postgres {
namespace {

/// A refusal that is certain, and so ends the block.
const Finding *firstFailure(const Execution &run, size_t from)
{
    const auto found = std::find_if(run.findings.begin() + from, run.findings.end(), [&](const Finding &finding) {
        const auto isDoubted = [&](const QString &name) { return run.schema.doubtAbout(name) != nullptr; };
        return finding.diagnostic.severity == Severity::Error && std::ranges::none_of(finding.subjects, isDoubted);
    });
    return found == run.findings.end() ? nullptr : &*found;
}

bool catches(Ast handler, const Fault &fault)
{
    return std::ranges::any_of(handler["conditions"], [&](Ast condition) {
        const Ast name = condition["condname"];
        const bool isOfClass =
            name == "syntax_error_or_access_rule_violation" && std::string_view(fault.sqlState).starts_with("42");
        return name == "others" || name == fault.condition || name == fault.sqlState || isOfClass;
    });
}

} // namespace

Interpreter::Interpreter(Execution run, Excerpt body, Ast function, Values variables)
    : m_run(std::move(run)), m_body(std::move(body)), m_function(function), m_variables(std::move(variables))
{
    m_run.values = &m_variables;
}

void Interpreter::run()
{
    const Ast action = m_function["action"];
    for (const Ast datum : m_function["datums"])
        m_run.variables << datum["refname"].text();
    // The variables of inner blocks stay unknown until something is assigned to them.
    for (const Ast datum : m_function["datums"]) {
        if (datum.is("PLpgSQL_var") && datum["lineno"] && datum["lineno"].number() <= action["lineno"].number() &&
            !m_variables.contains(datum["refname"].text()))
            setVariable(datum["refname"].text(), datum["default_val"]
                                                     ? evaluate(m_run, datum, datum["default_val"]["query"].text())
                                                     : Value::null());
    }
    block(m_run, action);
    if (m_stepsLeft < 0)
        m_run.giveUp(m_run.statement.span(), Tr::tr("This code runs too long to be analysed"));
}

Interpreter::Flow Interpreter::statements(const Execution &run, Ast list, int first)
{
    for (int i = first; i < list.size(); ++i) {
        const size_t before = run.findings.size();
        const Flow flow = --m_stepsLeft < 0 ? Flow::Return : statement(run, list.at(i));
        if (firstFailure(run, before) && run.stopsAtFailure)
            return Flow::Failed;
        if (flow == Flow::Perhaps && i + 1 < list.size())
            undecided(run, list.at(i), [&](const Execution &trial) { return statements(trial, list, i + 1); });
        if (flow != Flow::Next)
            return flow;
    }
    return Flow::Next;
}

Interpreter::Flow Interpreter::statement(const Execution &run, Ast node)
{
    if (node.is("PLpgSQL_stmt_block"))
        return block(run, node);
    if (node.is("PLpgSQL_stmt_if"))
        return branch(run, node, 0);
    if (node.is("PLpgSQL_stmt_case")) {
        return undecided(run, node, [&](const Execution &trial) {
            bool leaves = statements(trial, node["else_stmts"]) != Flow::Next;
            for (const Ast when : node["case_when_list"])
                leaves = statements(trial, when["stmts"]) != Flow::Next || leaves;
            return leaves ? Flow::Return : Flow::Next;
        });
    }
    if (node["body"])
        return loop(run, node);
    if (node.is("PLpgSQL_stmt_exit") || node.is("PLpgSQL_stmt_return") || node.is("PLpgSQL_stmt_raise"))
        return leave(run, node);
    simpleStatement(run, node);
    return Flow::Next;
}

Interpreter::Flow Interpreter::block(const Execution &run, Ast node)
{
    const Ast handlers = node["exceptions"]["exc_list"];
    const Schema schemaBefore = run.schema;
    const Connection connectionBefore = run.connection;
    const size_t before = run.findings.size();
    Execution guarded = run;
    guarded.stopsAtFailure = run.stopsAtFailure || handlers;
    const Flow flow = statements(guarded, node["body"]);
    const Finding *failure = firstFailure(run, before);
    for (const Ast handler : handlers) {
        if (failure && catches(handler, *failure->fault)) {
            run.schema.restore(schemaBefore);
            run.connection = connectionBefore;
            run.findings.erase(run.findings.begin() + before, run.findings.end());
            return statements(run, handler["action"]);
        }
    }
    // Rows may yet raise what a handler waits for; and a handler makes a refusal that is in doubt harmless.
    for (const Ast handler : failure ? Ast() : handlers) {
        const auto isCaught = [&](const Finding &finding) { return finding.fault && catches(handler, *finding.fault); };
        run.findings.erase(std::remove_if(run.findings.begin() + before, run.findings.end(), isCaught),
                           run.findings.end());
        const bool waitsForDdl = std::ranges::all_of(handler["conditions"], [](Ast each) {
            return each["condname"].word().starts_with("duplicate_") ||
                   each["condname"].word().starts_with("undefined_");
        });
        if (!waitsForDdl)
            undecided(run, node, [&](const Execution &trial) { return statements(trial, handler["action"]); });
    }
    return flow;
}

/// `alternative` counts the IF and its ELSIFs.
Interpreter::Flow Interpreter::branch(const Execution &run, Ast node, int alternative)
{
    const Ast tested = alternative == 0 ? node : node["elsif_list"].at(alternative - 1);
    if (!tested)
        return statements(run, node["else_body"]);
    const Ast body = tested[alternative == 0 ? "then_body" : "stmts"];
    const Value condition = evaluate(run, tested, tested["cond"]["query"].text());
    if (condition.isTrue())
        return statements(run, body);
    if (condition.isFalse() || condition.isNull())
        return branch(run, node, alternative + 1);
    const Flow taken = undecided(run, tested, [&](const Execution &trial) { return statements(trial, body); });
    const Flow other =
        undecided(run, tested, [&](const Execution &trial) { return branch(trial, node, alternative + 1); });
    return taken == Flow::Next ? other : taken;
}

Interpreter::Flow Interpreter::loop(const Execution &run, Ast node)
{
    const Ast target = node["var"] ? node["var"] : m_function["datums"].at(node["varno"].number());
    const QueryResult result = rowsToLoopOver(run, node);
    if (!result.complete) {
        const auto once = [&](const Execution &trial) {
            const Flow flow = statements(trial, node["body"]);
            return flow == Flow::Return || flow == Flow::Perhaps ? flow : Flow::Next;
        };
        // The first round finds the variables that the loop sets, which a later round cannot rely on.
        store(target, {}, std::nullopt);
        std::vector<Finding> ignored;
        undecided({run.schema, run.connection, run.statement, ignored, run.variables, run.depth, run.values}, node,
                  once);
        return undecided(run, node, once);
    }
    for (const QList<Value> &row : result.rows) {
        store(target, result.columns, row);
        const Flow flow = statements(run, node["body"]);
        if (flow == Flow::Exit)
            break;
        if (flow != Flow::Next && flow != Flow::Continue && flow != Flow::Perhaps)
            return flow;
    }
    return Flow::Next;
}

Interpreter::Flow Interpreter::leave(const Execution &run, Ast node)
{
    if (node.is("PLpgSQL_stmt_return")) {
        if (node["expr"])
            evaluate(run, node, node["expr"]["query"].text());
        return Flow::Return;
    }
    if (node.is("PLpgSQL_stmt_raise")) {
        constexpr int lowestErrorLevel = 20;
        if (node["elog_level"].number() < lowestErrorLevel)
            return Flow::Next;
        run.refuse(fault::raised, lineOf(node), Tr::tr("This raises an exception: %1").arg(node["message"].text()), {});
        return Flow::Failed;
    }
    const Value condition = node["cond"] ? evaluate(run, node, node["cond"]["query"].text()) : Value::ofBoolean(true);
    if (condition.isUnknown() || (condition.isTrue() && node["label"]))
        return Flow::Perhaps;
    return !condition.isTrue() ? Flow::Next : node["is_exit"] ? Flow::Exit : Flow::Continue;
}

Interpreter::Flow Interpreter::undecided(const Execution &run, Ast node,
                                         const std::function<Flow(const Execution &)> &work)
{
    const Values before = m_variables;
    Flow flow = Flow::Next;
    runUndecided(run, lineOf(node), Tr::tr("Whether this changes the schema depends on rows or settings"),
                 [&](const Execution &trial) { flow = work(trial); });
    m_variables.removeIf([&](Values::iterator variable) {
        const Value was = before.value(variable.key());
        return was.kind != variable->kind || was.text != variable->text || was.items.size() != variable->items.size();
    });
    // If it fails, there is no afterwards to be unsure of.
    return flow == Flow::Next || flow == Flow::Failed ? Flow::Next : Flow::Perhaps;
}

} // namespace migrascope::sql::postgres
