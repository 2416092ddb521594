#include "tests/support/runbooks/trial.h"

#include "models/database/connection/connection.h"
#include "models/database/runbook_for.h"
#include "tests/support/printing.h"

namespace migrascope::testing {

using namespace database;

Trial::Trial(History history, Dialect dialect, UrlOptions options)
    : m_history(std::make_shared<const History>(std::move(history))),
      m_dialect(dialect),
      m_options(std::move(options)),
      m_database(Target::make(dialect))
{
}

Address Trial::withOptions(Address address) const
{
    address.options.insert(m_options);
    return address;
}

QString Trial::record()
{
    const Address address = withOptions(m_database->readerAddress());
    const auto runbook = runbookFor(*m_history, address);
    if (!runbook)
        return runbook.error().text();
    Cancellation cancellation;
    const auto connection = Connection::open(address, Connection::Access::ReadOnly, cancellation);
    if (!connection)
        return connection.error().text();
    const auto read = (*runbook)->record(**connection);
    if (!read)
        return read.error().message;

    TrackingRecord record;
    if (*read)
        record = **read;
    m_refusal = record.refusal;
    QStringList parts{record.isTracked ? "applied" : "untracked"};
    for (const int index : record.applied)
        parts.first() += ' ' + m_history->migrations[index].id;
    if (record.dirty)
        parts << "dirty " + *record.dirty;
    if (!record.unknown.isEmpty())
        parts << "unknown " + record.unknown.join(' ');
    if (!record.refusal.isEmpty())
        parts << "refused";
    return parts.join("; ");
}

QString Trial::apply(int count)
{
    Cancellation cancellation;
    const Address address = withOptions(m_database->address());
    const auto runbook = runbookFor(*m_history, address);
    const auto connection = Connection::open(address, Connection::Access::ReadWrite, cancellation);
    if (!runbook || !connection)
        return (runbook ? connection.error() : runbook.error()).text();
    (*runbook)->survey(**connection);
    QList<Query> queries = (*runbook)->opening();
    for (int i = 0; i < count; ++i) {
        for (const Action &action : (*runbook)->actions(i, Direction::Up).value_or(Actions())) {
            if (const auto *query = std::get_if<Query>(&action))
                queries << *query;
        }
    }
    for (const Query &query : queries + (*runbook)->closing()) {
        if (const auto done = (*connection)->execute(QString::fromUtf8(query.text.text())); !done)
            return done.error().message;
    }
    return {};
}

QString Trial::fromEmpty(DryRunRequest request)
{
    request.dialect = m_dialect;
    return rehearse(std::move(request));
}

QString Trial::onCopy(DryRunRequest request)
{
    request.target = withOptions(m_database->address());
    return rehearse(std::move(request));
}

QString Trial::rehearse(DryRunRequest request)
{
    request.history = m_history;
    // The tests' own server is up already.
    if (m_dialect != Dialect::Sqlite && !request.rollsBack)
        request.scratchServer = m_database->address();
    Cancellation cancellation;
    const Result<DryRunReport> report = dryRun(request, cancellation);
    const DryRunReport none;
    m_report = report ? *report : none;
    if (!report)
        return report.error().text();

    QStringList outcomes;
    for (const MigrationResult &result : report->migrations)
        outcomes << outcomeId(result.outcome) + (result.roundTrip ? ' ' + verdictId(result.roundTrip->verdict) : "");
    QStringList parts{outcomes.join(", ")};
    if (const StatementResult *failed = failedStatement())
        parts << QString("%1 at line %2").arg(failed->execution.error->code).arg(failed->errorSpan.start().line);
    if (report->surprise)
        parts << printed(report->surprise->changes);
    return parts.join("; ");
}

const StatementResult *Trial::failedStatement() const
{
    for (const MigrationResult &result : m_report.migrations) {
        for (const StatementResult &statement : result.statements) {
            if (statement.execution.outcome == Outcome::Failed && statement.execution.error)
                return &statement;
        }
    }
    return nullptr;
}

QString Trial::failure() const
{
    const StatementResult *failed = failedStatement();
    return failed ? failed->execution.error->message + ' ' + failed->execution.notes.join(' ') : QString();
}

QString allPassed(int count)
{
    return QStringList(count, "passed").join(", ");
}

} // namespace migrascope::testing
