#include "models/database/postgres/running/measuring_runner.h"

#include "models/runbook/postgres_facts.h"
#include "models/source/tr.h"

namespace migrascope::database::postgres {
namespace {

/// The server parses a text before it runs any of it. Only an error in a statement that our own grammar refuses, or
/// one after a commit, could show the difference.
bool needsSyntaxCheck(const Query &query)
{
    const auto commit = std::ranges::find(query.statements, SqlStatement::Control::Commit, &SqlStatement::control);
    return query.statements.end() - commit > 1 || !std::ranges::all_of(query.statements, &SqlStatement::isParsed);
}

} // namespace

std::unique_ptr<QueryRunner> QueryRunner::make(Connection &connection, Connection &observer, Cancellation &cancellation,
                                               Steward steward)
{
    return std::make_unique<MeasuringRunner>(connection, observer, cancellation, std::move(steward));
}

MeasuringRunner::MeasuringRunner(Connection &connection, Connection &observer, Cancellation &cancellation,
                                 Steward steward)
    : m_wire(connection, cancellation),
      m_observer(observer, cancellation),
      m_steward(std::move(steward)),
      m_transactions(m_wire, m_tables)
{
    m_wire.endServerProcess = [this] {
        if (!m_process.isEmpty() &&
            m_observer.command("SELECT pg_catalog.pg_terminate_backend(" + m_process + ')').error)
            m_observer.command("SELECT pg_catalog.pg_terminate_backend(" + m_process + ')');
    };
}

const QByteArray &MeasuringRunner::process()
{
    // Behind a pooler, the pid that libpq knows is not the server's.
    if (m_process.isEmpty())
        m_process = m_wire.ask("SELECT pg_backend_pid()").rows.value(0).value(0).toLatin1();
    return m_process;
}

Result<QList<Execution>> MeasuringRunner::run(const Query &query, const Stage::Watcher &watcher)
{
    if (m_wire.isCancelled())
        return tl::make_unexpected(Failure::cancelled());
    if (query.statements.isEmpty())
        return QList<Execution>();
    process();

    Result<QList<Execution>> results = QList<Execution>(query.statements.size());
    if (auto error = needsSyntaxCheck(query) ? m_wire.syntaxError(query.text.text()) : std::nullopt) {
        const qsizetype index = placeError(query, *error, 0);
        if (watcher.starting)
            watcher.starting(static_cast<int>(index));
        (*results)[index] = {.outcome = Outcome::Failed, .error = error};
    } else {
        results = isSentWhole(query) ? runWhole(query, watcher) : runOneByOne(query, watcher);
    }
    m_tables.endQuery();

    const auto passed = [](const Execution &each) { return each.outcome == Outcome::Passed; };
    if (results && std::ranges::all_of(*results, passed))
        return results;
    const Reply undone = m_transactions.rollBack();
    if (m_wire.isCancelled())
        return tl::make_unexpected(Failure::cancelled());
    if (!results || (!undone.error && !m_wire.isBroken()))
        return results;
    // A statement for which the connection was given up has its own explanation.
    if (std::ranges::count(*results, Outcome::NotRehearsable, &Execution::outcome) > 0)
        return results;
    const auto failed = std::ranges::find(*results, Outcome::Failed, &Execution::outcome);
    const auto cause = failed != results->end() && m_wire.isBroken() ? failed->error : undone.error;
    return tl::make_unexpected(m_wire.explain(cause.value_or(EngineError{.code = "08006"})));
}

Result<QList<Execution>> MeasuringRunner::runOneByOne(const Query &query, const Stage::Watcher &watcher)
{
    QList<Execution> results(query.statements.size());
    if (mayBeMisread(query)) {
        results[0] = notRehearsable(Tr::tr("Under this encoding or kind of strings, only the server can split the "
                                           "text, so a commit in it could not be held back."));
        return results;
    }
    for (int index = 0; index < results.size(); ++index) {
        if (m_wire.isCancelled())
            return tl::make_unexpected(Failure::cancelled());
        if (watcher.starting)
            watcher.starting(index);
        const SqlStatement &statement = query.statements[index];
        const Violated violated = [&](EngineError &error) {
            if (error.violation == EngineError::Violation::None)
                return;
            nameColumns(statement, error);
            if (watcher.violated)
                watcher.violated(index, error);
        };
        Result<Execution> result = runStatement(statement, results.size() == 1, violated);
        if (!result)
            return tl::make_unexpected(result.error());
        if (result->outcome == Outcome::Passed && index == results.size() - 1)
            commitImplicitly(*result, violated);
        results[index] = *result;
        if (result->outcome != Outcome::Passed)
            break;
    }
    return results;
}

void MeasuringRunner::commitImplicitly(Execution &last, const Violated &violated)
{
    if (m_transactions.block() != Transactions::Block::Implicit)
        return;
    const std::optional<Execution> instead = beforeCommit ? beforeCommit() : std::nullopt;
    const Execution commit = instead ? *instead : m_transactions.commit("COMMIT", violated);
    last.milliseconds += commit.milliseconds;
    last.outcome = commit.outcome;
    last.error = commit.error;
    last.notes << commit.notes;
    if (!commit.error)
        return;
    last.notes << Tr::tr("The statement itself ran. The error came from the commit at the end of the text.");
    if (m_transactions.isNested() && m_steward.afterRefusal)
        m_steward.afterRefusal({.control = SqlStatement::Control::Commit}, last);
}

/// The server names no columns for a check, or for a row that is still referred to.
void MeasuringRunner::nameColumns(const SqlStatement &statement, EngineError &error)
{
    // ALTER TABLE breaks a constraint that is not in the catalog, or that replaces the one of its name.
    if (statement.kind == u"AlterTableStmt" || error.constraint.isEmpty() ||
        error.violation == EngineError::Violation::Unique)
        return;
    const Reply found = m_wire.ask(R"(
        SELECT connamespace::regnamespace, relname, attname
        FROM pg_constraint JOIN pg_class c ON c.oid = conrelid, unnest(conkey) WITH ORDINALITY AS k (number, place),
             pg_attribute
        WHERE attrelid = conrelid AND attnum = number AND conname = )" +
                                   m_wire.literal(error.constraint) + " ORDER BY place");
    QStringList columns;
    for (const QStringList &row : found.rows) {
        if (shownName(unquotedName(row[0]), row[1]) == error.table)
            columns << row[2];
    }
    if (!columns.isEmpty())
        error.columns = columns;
}

Result<> MeasuringRunner::asideInTransaction(const std::function<void()> &work)
{
    const Transactions transactions = m_transactions;
    const TableWatch tables = m_tables;
    const Reply marked = m_wire.command("SAVEPOINT migrascope_aside");
    const Reply nested = marked.error ? marked : m_transactions.nest();
    if (nested.error)
        return tl::make_unexpected(m_wire.explain(*nested.error));
    work();
    // This also removes every savepoint of the migration's, should one bear the same name.
    m_transactions.rollBack();
    const Reply undone = m_wire.command("ROLLBACK TO migrascope_aside; RELEASE migrascope_aside");
    m_transactions = transactions;
    m_tables = tables;
    m_tables.forget();
    if (undone.error)
        return tl::make_unexpected(m_wire.explain(*undone.error));
    return {};
}

} // namespace migrascope::database::postgres
