#include "models/database/dry_run/performer.h"

#include "models/source/tr.h"

#include <QElapsedTimer>

#include <cctype>
#include <climits>

namespace migrascope::database {
namespace {

using Kind = StatementResult::Kind;

bool endsTheRun(const StatementResult &result)
{
    const Outcome outcome = result.execution.outcome;
    const bool leavesNothingUndone = result.kind == Kind::Simulated || result.rowReport.has_value();
    return outcome == Outcome::Failed || (outcome == Outcome::NotRehearsable && !leavesNothingUndone);
}

Kind kindOf(Query::Origin origin)
{
    return origin == Query::Origin::Written     ? Kind::Written
           : origin == Query::Origin::Generated ? Kind::Generated
                                                : Kind::Bookkeeping;
}

/// The word that the engine points at, or else the whole statement.
Span spanOfError(const Excerpt &statement, int position)
{
    const QByteArray &text = statement.text();
    const int size = static_cast<int>(text.size());
    if (position < 0 || position >= size)
        return statement.spanOf(0, size);
    const auto isInWord = [](unsigned char byte) { return std::isalnum(byte) != 0 || byte == '_' || byte >= 0x80; };
    const auto end = std::find_if_not(text.begin() + position + 1, text.end(), isInWord);
    return statement.spanOf(position, static_cast<int>(end - text.begin()));
}

} // namespace

QString Performance::problem() const
{
    const auto stop = std::ranges::find_if(statements, endsTheRun);
    if (stop == statements.end())
        return {};
    const Execution &execution = stop->execution;
    const bool isEnginesWord = execution.error && (execution.outcome == Outcome::Failed || execution.notes.isEmpty());
    return (isEnginesWord ? execution.error->message : execution.notes.join(' ')).simplified();
}

Result<Performance> Performer::perform(const Actions &actions, const IntentAt &intentAt)
{
    Performance performance;
    for (const Action &action : actions) {
        const bool runs = performance.outcome == Outcome::Passed;
        const Results results = std::visit([&](const auto &one) { return perform(one, runs, intentAt); }, action);
        // A cancel reaches us as the error of whichever statement it stopped.
        if (m_cancellation.isRequested())
            return tl::make_unexpected(Failure::cancelled());
        if (!results)
            return tl::make_unexpected(results.error());
        for (const StatementResult &result : *results) {
            if (endsTheRun(result) && performance.outcome == Outcome::Passed)
                performance.outcome = result.execution.outcome;
            if (!endsTheRun(result) && result.execution.outcome == Outcome::NotRehearsable)
                performance.passedOverStep = true;
            if (endsTheRun(result) || result.kind != Kind::Bookkeeping)
                performance.statements << result;
        }
    }
    return performance;
}

Performer::Results Performer::perform(const Query &query, bool runs, const IntentAt &intentAt)
{
    QList<StatementResult> results;
    for (const SqlStatement &statement : query.statements) {
        const Excerpt &text = statement.text;
        results << StatementResult{kindOf(query.origin), QString::fromUtf8(text.text()),
                                   text.spanOf(0, static_cast<int>(text.text().size()))};
    }
    if (!runs)
        return results;

    Stage::Watcher watcher;
    watcher.starting = [](int) {};
    watcher.violated = [&](int index, const EngineError &error) {
        if (intentAt)
            results[index].offenders =
                findOffenders(m_stage, query.statements[index], error, intentAt(results[index].span));
    };
    const auto executions = m_stage.run(query, watcher);
    if (!executions)
        return tl::make_unexpected(executions.error());
    for (qsizetype i = 0; i < std::min(results.size(), executions->size()); ++i) {
        Execution &execution = results[i].execution = executions->at(i);
        if (execution.error)
            results[i].errorSpan = spanOfError(query.statements[i].text, execution.error->position);
        if (execution.outcome == Outcome::Failed && !query.adviceOnFailure.isEmpty())
            execution.notes << query.adviceOnFailure;
    }
    return results;
}

Performer::Results Performer::perform(const Simulation &simulation, bool runs, const IntentAt & /*intentAt*/)
{
    StatementResult result{Kind::Simulated, simulation.summary, simulation.span};
    if (runs)
        result.execution.outcome = simulation.refusal.isEmpty() ? Outcome::Passed : Outcome::Failed;
    if (result.execution.outcome == Outcome::Passed && !simulation.whyNotTried.isEmpty())
        result.execution = {.outcome = Outcome::NotRehearsable, .notes = {simulation.whyNotTried}};
    if (result.execution.outcome == Outcome::Failed) {
        result.execution.error = EngineError{"simulated", simulation.refusal};
        result.errorSpan = simulation.span;
    }
    return QList{result};
}

Performer::Results Performer::perform(const Obstacle &obstacle, bool runs, const IntentAt & /*intentAt*/)
{
    StatementResult result{Kind::Written, obstacle.summary, obstacle.span};
    if (runs)
        result.execution = {.outcome = Outcome::NotRehearsable, .notes = {obstacle.reason}};
    return QList{result};
}

Performer::Results Performer::perform(const RowWork &work, bool runs, const IntentAt & /*intentAt*/)
{
    StatementResult result{Kind::Rows, work.summary, work.span};
    if (!runs)
        return QList{result};
    QElapsedTimer timer;
    timer.start();
    const auto report = work.run(m_stage, [this] { return m_cancellation.isRequested(); });
    Execution &execution = result.execution;
    execution.milliseconds = static_cast<double>(timer.nsecsElapsed()) / 1e6;
    if (!report) {
        execution.outcome = Outcome::NotRehearsable;
        execution.notes << report.error();
        return QList{result};
    }
    result.rowReport = *report;
    execution.rows = report->migrated;
    execution.outcome = report->failed == 0 ? Outcome::Passed
                        : report->isMadeUp  ? Outcome::NotRehearsable
                                            : Outcome::Failed;
    if (execution.outcome == Outcome::NotRehearsable)
        execution.notes << Tr::tr("The rows are made up. Only yours can tell whether there is such a row.");
    const auto first = std::ranges::find(report->rows, RowReport::Row::Fate::Failed, &RowReport::Row::fate);
    if (first != report->rows.end()) {
        const int failed = static_cast<int>(std::min<qint64>(report->failed, INT_MAX));
        execution.error =
            EngineError{"row-failed", Tr::tr("%n row(s) failed. The first: %1", nullptr, failed).arg(first->error)};
        result.errorSpan = first->errorSpan.isValid() ? first->errorSpan : work.span;
    }
    return QList{result};
}

} // namespace migrascope::database
