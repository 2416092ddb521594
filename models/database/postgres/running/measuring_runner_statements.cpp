#include "models/database/postgres/running/lock_observer.h"
#include "models/database/postgres/running/measuring_runner.h"
#include "models/runbook/postgres_facts.h"
#include "models/source/tr.h"

namespace migrascope::database::postgres {
namespace {

/// These may come before SET TRANSACTION, which no query of ours may. None but LOCK locks a table.
bool takesNoSnapshot(const SqlStatement &statement)
{
    static const QStringList kinds{"VariableSetStmt", "VariableShowStmt", "ConstraintsSetStmt",
                                   "LockStmt",        "FetchStmt",        "ListenStmt",
                                   "NotifyStmt",      "UnlistenStmt",     "CheckPointStmt"};
    return kinds.contains(statement.kind);
}

/// Under a savepoint these are refused, or end with it.
bool setsTransactionMode(const SqlStatement &statement)
{
    return statement.facts.contains(postgres_fact::transactionModes) ||
           (statement.kind == u"VariableSetStmt" &&
            postgres_fact::of(statement, postgres_fact::name) == u"transaction_read_only");
}

/// The server refused it only for being in a transaction block.
bool objectsToBlock(const Execution &execution)
{
    return execution.error && (execution.error->code == u"25001" || execution.error->code == u"2D000");
}

} // namespace

Result<Execution> MeasuringRunner::runStatement(const SqlStatement &statement, bool isAlone, const Violated &violated)
{
    QStringList notes;
    for (bool isFirst = true;; isFirst = false) {
        if (const auto instead = isFirst && m_steward.before ? m_steward.before(statement) : std::nullopt) {
            m_tables.forget();
            return *instead;
        }
        const bool isControl = m_transactions.controls(statement);
        Result<Execution> result =
            isControl ? m_transactions.control(statement, violated) : attempt(statement, isAlone);
        if (!result)
            return result;
        result->notes = notes + result->notes;
        if (result->outcome != Outcome::Failed || m_wire.isCancelled())
            return result;

        const bool canGoOn = !isControl && !setsTransactionMode(statement) && !m_wire.isBroken();
        if ((canGoOn || m_transactions.isNested()) && m_steward.afterRefusal) {
            if (m_steward.afterRefusal(statement, *result) && canGoOn) {
                notes = result->notes;
                m_tables.forget();
                continue;
            }
        }
        if (result->outcome != Outcome::Failed || !result->error)
            return result;
        if (m_transactions.isNested() && (objectsToBlock(*result) || result->error->code == u"55P04")) {
            result->outcome = Outcome::NotRehearsable;
            result->notes << Tr::tr("It needs a real commit, which cannot be taken back inside an open transaction.");
        } else if (canGoOn) {
            violated(*result->error);
        }
        return result;
    }
}

Result<Execution> MeasuringRunner::attempt(const SqlStatement &statement, bool isAlone)
{
    if (m_transactions.isNested() && !statement.isParsed) {
        return notRehearsable(Tr::tr("The server knows this syntax and Migrascope does not, so it cannot tell whether "
                                     "a rollback would undo the statement."));
    }
    if (!isAlone || m_transactions.block() != Transactions::Block::None)
        return runInTransaction(statement);
    if (statement.facts.contains(postgres_fact::needsBlock))
        return outsideBlock(statement.kind == u"LockStmt" ? "LOCK TABLE" : "DECLARE CURSOR");
    if (m_transactions.isNested())
        return runInTransaction(statement);
    if (takesNoSnapshot(statement))
        return executionOf(m_wire.statement(statement.text.text()));
    if (statement.refusesTransaction || statement.facts.contains(postgres_fact::mayCommit))
        return runOutsideTransaction(statement);

    // A statement alone is in no block. We put it in one, so that its locks stay to be read, unless it objects.
    Result<Execution> result = runInTransaction(statement);
    if (!result || !objectsToBlock(*result))
        return result;
    m_transactions.rollBack();
    return runOutsideTransaction(statement);
}

Result<Execution> MeasuringRunner::runInTransaction(const SqlStatement &statement)
{
    const auto broken = [&](const Reply &reply) { return tl::make_unexpected(m_wire.explain(*reply.error)); };
    const QByteArray &sql = statement.text.text();
    const bool mayAsk = m_transactions.isNested() || !takesNoSnapshot(statement);
    if (mayAsk || !m_wire.isInTransaction()) {
        if (const Result<> ready = m_tables.prepare(m_wire); !ready)
            return tl::make_unexpected(ready.error());
    }
    m_transactions.expect(statement);
    if (setsTransactionMode(statement)) {
        const Reply opened = m_wire.command(m_transactions.opening());
        return executionOf(opened.error ? opened : m_wire.statement(sql));
    }

    // The savepoint keeps the state from just before the statement, for whoever looks into its failure.
    QByteArray release = "RELEASE migrascope_statement";
    const QByteArray undo = "ROLLBACK TO migrascope_statement;" + release;
    if (const Reply opened = m_wire.command(m_transactions.opening() + "SAVEPOINT migrascope_statement"); opened.error)
        return broken(opened);
    Execution execution = executionOf(m_wire.statement(sql));
    if (execution.error) {
        if (const Reply undone = m_wire.command(undo); undone.error && !m_wire.isBroken())
            return broken(undone);
        return execution;
    }
    // From 17 on, a value added to an enum of the same transaction is usable at once, but not under a savepoint.
    const bool isOfEnum = statement.kind == u"CreateEnumStmt" || statement.kind == u"AlterEnumStmt";
    if (isOfEnum && m_wire.serverMajor() >= 17 && !m_transactions.isNested()) {
        const Reply undone = m_wire.command(undo);
        if (const Reply again = undone.error ? undone : m_wire.statement(sql); again.error)
            return broken(again);
        release.clear();
    }

    if (mayAsk)
        return m_tables.measure(m_wire, release, statement, execution).map([&] { return execution; });
    if (const Reply released = m_wire.command(release); released.error)
        return broken(released);
    if (statement.kind == u"LockStmt") {
        LockObserver observer(m_observer, process());
        observer.look();
        m_tables.reportLocks(observer.locks(), execution);
    }
    return execution;
}

Result<Execution> MeasuringRunner::runOutsideTransaction(const SqlStatement &statement)
{
    const bool rewrites = statement.kind == u"VacuumStmt" || statement.kind == u"ClusterStmt";
    const bool runsCode = !statement.refusesTransaction && !rewrites && statement.kind != u"ReindexStmt";
    // Bookkeeping may have given a table a new file.
    if (rewrites)
        m_tables.forget();
    if (const Result<> ready = m_tables.prepare(m_wire); !ready)
        return tl::make_unexpected(ready.error());

    Execution execution;
    {
        LockObserver observer(m_observer, process());
        if (!runsCode)
            observer.holdUp(statement, m_wire, m_tables);
        execution = executionOf(m_wire.statement(statement.text.text(), [&](qint64) { observer.look(); }));
        m_tables.reportLocks(observer.locks(), execution);
    }
    m_tables.endTransaction(false);
    if (runsCode)
        m_tables.forget();
    if (execution.error)
        return execution;
    if (runsCode)
        execution.notes << Tr::tr("It may commit as it goes, so brief locks and rewrites can have been missed.");
    if (!rewrites)
        return execution;
    return m_tables.compareAll(m_wire, execution).map([&] { return execution; });
}

} // namespace migrascope::database::postgres
