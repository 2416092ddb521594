#include "formats/sql/mysql/procedural/evaluator.h"
#include "formats/sql/mysql/procedural/interpreter.h"

namespace migrascope::sql::mysql {

void Interpreter::execute(const Statements &statements, bool isCertain)
{
    const bool outer = std::exchange(m_isCertain, m_isCertain && isCertain);
    for (const Statement &statement : statements) {
        if (!hasLeft())
            execute(statement);
    }
    m_isCertain = outer;
}

/// Error numbers are not modelled, so a handler for any error is taken to be one for this error.
void Interpreter::executeCatching(const Statement &statement)
{
    const Schema before = m_run.schema;
    const Schema temporaryBefore = m_run.connection.temporaryTables;
    const size_t known = m_run.findings.size();
    dispatch(statement);
    if (!m_run.hasErrorSince(known) || m_handlers.isEmpty())
        return;
    m_run.findings.resize(known);
    if (!std::holds_alternative<Call>(statement.node)) {
        m_run.schema.restore(before);
        m_run.connection.temporaryTables.restore(temporaryBefore);
    }
    const QList<ActiveHandler> handlers = std::exchange(m_handlers, {});
    execute(handlers.last().handler->body);
    m_handlers = handlers;
    if (handlers.last().handler->exits)
        m_exits << Exit{handlers.last().blockLabel};
}

void Interpreter::step(const Block &block)
{
    // No label in SQL has a space.
    const QString label = block.label.isEmpty() ? QString(" %1").arg(m_run.budget) : block.label;
    const QString outerLabel = std::exchange(m_blockLabel, label);
    const QList<ActiveHandler> outerHandlers = m_handlers;
    // The second pass of a loop sees the variables that the first has made unknown.
    for (int pass = 0; pass < (block.repeats ? 2 : 1); ++pass)
        execute(block.body, !block.repeats);
    m_exits.removeIf([&](const Exit &exit) { return exit.label == label; });
    m_handlers = outerHandlers;
    m_blockLabel = outerLabel;
}

void Interpreter::step(const Choice &choice)
{
    bool isDecided = true;
    for (size_t i = 0; i < choice.branches.size(); ++i) {
        const Value condition = evaluate(m_run, choice.conditions[i]);
        isDecided &= !condition.isUnknown();
        if (condition.isUnknown() || condition.isTrue())
            execute(choice.branches[i], isDecided);
        if (condition.isTrue())
            return;
    }
}

void Interpreter::step(const Handler &handler)
{
    if (handler.catchesErrors)
        m_handlers << ActiveHandler{&handler, m_blockLabel};
    else
        execute(handler.body, false);
}

void Interpreter::step(const Jump &jump)
{
    m_exits << Exit{jump.label, isCertain()};
}

} // namespace migrascope::sql::mysql
