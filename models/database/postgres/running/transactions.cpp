#include "models/database/postgres/running/transactions.h"

#include "models/runbook/postgres_facts.h"
#include "models/source/tr.h"

#include <QUuid>

namespace migrascope::database::postgres {
namespace {

Execution cannotTakeBack()
{
    return notRehearsable(Tr::tr("It would undo work from before this round trip, which could not be brought back."));
}

} // namespace

Execution executionOf(const Reply &reply)
{
    Execution execution{.outcome = reply.error ? Outcome::Failed : Outcome::Passed,
                        .milliseconds = reply.milliseconds,
                        .rows = reply.error ? std::nullopt : reply.counts.value(0),
                        .error = reply.error};
    for (const QString &warning : reply.warnings)
        execution.notes << Tr::tr("PostgreSQL warns: %1.").arg(warning.endsWith('.') ? warning.chopped(1) : warning);
    return execution;
}

Execution notRehearsable(const QString &why)
{
    return {.outcome = Outcome::NotRehearsable, .notes = {why}};
}

Execution outsideBlock(const QString &what)
{
    return {.outcome = Outcome::Failed,
            .error =
                EngineError{.code = "25P01", .message = Tr::tr("%1 can only be used in transaction blocks").arg(what)}};
}

Reply Transactions::nest()
{
    m_savepoint = "migrascope_" + QUuid::createUuid().toByteArray(QUuid::Id128);
    m_beganBeforeNesting = m_block != Block::None;
    m_namesOutOfReach = m_names.size();
    return m_beganBeforeNesting ? m_wire->command("SAVEPOINT " + m_savepoint) : Reply();
}

QByteArray Transactions::opening()
{
    if (m_block != Block::None)
        return {};
    m_block = Block::Implicit;
    return isNested() ? QByteArray("SAVEPOINT " + m_savepoint + ';') : QByteArray("BEGIN;");
}

void Transactions::expect(const SqlStatement &statement)
{
    if (isNested())
        m_mappedCommit.expect(statement, *m_wire);
}

bool Transactions::controls(const SqlStatement &statement) const
{
    return statement.control != SqlStatement::Control::None ||
           (isNested() && statement.facts.contains(postgres_fact::transactionModes));
}

Execution Transactions::control(const SqlStatement &statement, const Violated &violated)
{
    using Control = SqlStatement::Control;
    switch (statement.control) {
    case Control::None:
        return setModes(statement);
    case Control::Begin:
        return begin(statement);
    case Control::Commit:
    case Control::Rollback:
        return end(statement, violated);
    case Control::Savepoint:
    case Control::Release:
    case Control::RollbackTo:
        return useSavepoint(statement);
    case Control::TwoPhase:
        break;
    }
    return notRehearsable(Tr::tr("A prepared transaction would outlive the rehearsal, so this is never sent."));
}

Execution Transactions::setModes(const SqlStatement &statement)
{
    // Read-only ends with the savepoint in which it is set.
    const bool isReadOnly = statement.facts.contains(postgres_fact::readOnly);
    Execution execution = executionOf(m_wire->command(opening() + (isReadOnly ? "SET TRANSACTION READ ONLY" : "")));
    if (statement.facts.contains(postgres_fact::transactionModes))
        execution.notes << Tr::tr("The isolation level stays that of the transaction around the rehearsal.");
    return execution;
}

Execution Transactions::begin(const SqlStatement &statement)
{
    const bool wasImplicit = m_block == Block::Implicit;
    Execution execution = isNested() ? setModes(statement) : executionOf(m_wire->statement(statement.text.text()));
    // The server warns of our own BEGIN.
    if (wasImplicit && !isNested())
        execution.notes.clear();
    m_block = Block::Explicit;
    return execution;
}

Execution Transactions::end(const SqlStatement &statement, const Violated &violated)
{
    const bool commits = statement.control == SqlStatement::Control::Commit;
    const bool chains = statement.facts.contains(postgres_fact::chain);
    if (chains && m_block != Block::Explicit)
        return outsideBlock(commits ? "COMMIT AND CHAIN" : "ROLLBACK AND CHAIN");
    if (!commits && m_beganBeforeNesting)
        return cannotTakeBack();

    const bool wasExplicit = m_block == Block::Explicit;
    const QByteArray &sql = statement.text.text();
    Execution execution = commits ? commit(sql, violated) : executionOf(rollBack(sql));
    if (!wasExplicit)
        execution.notes << Tr::tr("No BEGIN comes before it.");
    if (!chains || execution.outcome != Outcome::Passed)
        return execution;
    if (const Reply reopened = isNested() ? m_wire->command(opening()) : Reply(); reopened.error)
        return executionOf(reopened);
    m_block = Block::Explicit;
    return execution;
}

Execution Transactions::useSavepoint(const SqlStatement &statement)
{
    using Control = SqlStatement::Control;
    const Control control = statement.control;
    if (m_block != Block::Explicit) {
        return outsideBlock(control == Control::Savepoint ? "SAVEPOINT"
                            : control == Control::Release ? "RELEASE SAVEPOINT"
                                                          : "ROLLBACK TO SAVEPOINT");
    }
    const QString name = postgres_fact::of(statement, postgres_fact::name);
    const qsizetype place = m_names.lastIndexOf(name);
    if (control == Control::Savepoint) {
        m_names << name;
    } else if (place < 0 && isNested()) {
        return {.outcome = Outcome::Failed,
                .error = EngineError{.code = "3B001", .message = Tr::tr("savepoint \"%1\" does not exist").arg(name)}};
    } else if (place >= 0 && place < m_namesOutOfReach) {
        return cannotTakeBack();
    } else if (place >= 0) {
        m_names.resize(control == Control::Release ? place : place + 1);
    }
    if (control == Control::RollbackTo)
        m_tables->forget();
    return executionOf(m_wire->statement(statement.text.text()));
}

Execution Transactions::commit(const QByteArray &sql, const Violated &violated)
{
    if (m_block == Block::None)
        return {.outcome = Outcome::Passed};
    const auto check =
        isNested() ? MappedCommit::constraintCheck(*m_wire) : QByteArray("SET CONSTRAINTS ALL IMMEDIATE;");
    if (!check)
        return {.outcome = Outcome::Failed, .error = check.error()};

    // A COMMIT that fails takes the rows with it, so the constraints are checked just before.
    Reply reply = m_wire->command("SAVEPOINT migrascope_checks;" + *check + "RELEASE migrascope_checks;" +
                                  (isNested() ? QByteArray("RELEASE " + m_savepoint) : sql));
    if (reply.error) {
        reply.error->position = -1;
        if (m_wire->isInTransaction() && !m_wire->command("ROLLBACK TO migrascope_checks").error)
            violated(*reply.error);
        return executionOf(reply);
    }
    if (isNested())
        m_mappedCommit.complete(*m_wire);
    close();
    return executionOf(reply);
}

Reply Transactions::rollBack(const QByteArray &sql)
{
    if (m_block == Block::None)
        return {};
    const QByteArray undo = isNested() ? QByteArray("ROLLBACK TO " + m_savepoint + ";RELEASE " + m_savepoint) : sql;
    Reply reply = m_wire->command(undo);
    // A cancel that was meant for the statement may hit this instead.
    if (reply.error && m_wire->isCancelled())
        reply = m_wire->command(undo);
    m_mappedCommit.forget();
    m_tables->forget();
    close();
    return reply;
}

void Transactions::followServer()
{
    m_block = m_wire->isInTransaction() ? Block::Explicit : Block::None;
}

void Transactions::close()
{
    m_block = Block::None;
    m_names.clear();
    m_namesOutOfReach = 0;
    m_beganBeforeNesting = false;
    m_tables->endTransaction(isNested());
}

} // namespace migrascope::database::postgres
