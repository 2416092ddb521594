#include "models/database/dry_run/rehearsal.h"

#include "models/database/dry_run/findings.h"
#include "models/source/tr.h"

namespace migrascope::database {
namespace {

Actions asActions(const QList<Query> &queries)
{
    return {queries.begin(), queries.end()};
}

Changes changesOfStepAt(const Script &script, const Span &span)
{
    Changes changes;
    for (const Step &step : script.steps) {
        if (step.span.path() == span.path() && step.span.begin < span.end && span.begin < step.span.end)
            changes.insert(changes.end(), step.changes.begin(), step.changes.end());
    }
    return changes;
}

} // namespace

Rehearsal::Rehearsal(const DryRunRequest &request, const DryRunWatcher &watcher, Runbook &runbook, Stage &stage,
                     Cancellation &cancellation)
    : m_request(request), m_watcher(watcher), m_runbook(runbook), m_stage(stage), m_performer(stage, cancellation)
{
}

Result<> Rehearsal::hold(const StartingPoint &start, DryRunReport &report)
{
    m_total = static_cast<int>(report.migrations.size());
    const Result<Schema> before = prepare(start).and_then([this] { return catalog(); });
    if (!before)
        return tl::make_unexpected(before.error());
    report.notes << noteOnMissingRows(m_request, start, m_runbook, m_stage, *before);
    return rehearseAll(report).and_then([&] { return conclude(start, *before, report); });
}

Result<> Rehearsal::prepare(const StartingPoint &start)
{
    m_runbook.survey(m_stage);
    const Result<Performance> opened = m_performer.perform(asActions(m_runbook.opening()));
    if (!opened)
        return tl::make_unexpected(opened.error());
    if (opened->outcome != Outcome::Passed)
        return fail(Failure::Kind::Other, Tr::tr("The runner could not start: %1").arg(opened->problem()));
    for (const int migration : start.groundwork) {
        announce(Tr::tr("Applying %1"), migration);
        const Result<Performance> done =
            m_performer.perform(m_runbook.actions(migration, Direction::Up).value_or(Actions()));
        if (!done)
            return tl::make_unexpected(done.error());
        if (done->outcome != Outcome::Passed && !m_runbook.standsAlone(migration)) {
            return fail(Failure::Kind::Other,
                        Tr::tr("Migration %1, which comes before those to rehearse, did not pass: %2")
                            .arg(m_request.history->migrations[migration].id, done->problem()));
        }
    }
    return {};
}

Result<> Rehearsal::rehearseAll(DryRunReport &report)
{
    Result<Schema> before = m_request.roundTrip ? catalog() : Schema();
    bool hasStopped = false;
    for (MigrationResult &result : report.migrations) {
        if (hasStopped && !m_runbook.standsAlone(result.migration))
            break;
        announce(Tr::tr("Running %1"), result.migration);
        Actions actions = m_runbook.actions(result.migration, Direction::Up).value_or(Actions());
        // What fails at the runner's last commit is a failure of the last migration.
        if (m_done + 1 == m_total)
            actions << asActions(m_runbook.closing());
        const Result<Performance> up =
            before.and_then([&](const Schema &) { return run(result.migration, Direction::Up, actions); });
        if (!up)
            return tl::make_unexpected(up.error());
        result.isPassedOver = up->outcome == Outcome::Passed && up->passedOverStep;
        result.outcome = result.isPassedOver ? Outcome::NotRehearsable : up->outcome;
        result.statements = up->statements;

        if (m_request.roundTrip && result.letsRunGoOn()) {
            const Result<Schema> after = catalog();
            const Result<RoundTrip> trip =
                after.and_then([&](const Schema &now) { return roundTrip(result.migration, *before, now); });
            if (!trip)
                return tl::make_unexpected(trip.error());
            result.roundTrip = *trip;
            before = after;
        }
        ++m_done;
        if (m_watcher.finished)
            m_watcher.finished(result);
        hasStopped = hasStopped || !result.letsRunGoOn();
    }
    return {};
}

Result<> Rehearsal::conclude(const StartingPoint &start, const Schema &before, DryRunReport &report)
{
    announce(Tr::tr("Comparing the schemas"), -1);
    const Result<Schema> after = m_stage.finish().and_then([this] { return catalog(); });
    if (!after)
        return tl::make_unexpected(after.error());
    int lastRun = start.lastApplied;
    for (const MigrationResult &result : std::as_const(report.migrations)) {
        if (result.letsRunGoOn())
            lastRun = std::max(lastRun, result.migration);
    }
    const std::optional<Schema> expectedBefore = m_runbook.expectedAfter(start.lastApplied);
    const std::optional<Schema> expectedAfter = m_runbook.expectedAfter(lastRun);
    const bool hasPrediction = expectedBefore && expectedAfter;
    report.result =
        compareCatalogs(before, *after, m_runbook, hasPrediction ? diff(*expectedBefore, *expectedAfter) : Changes());
    if (hasPrediction && report.migrations.last().letsRunGoOn()) {
        report.surprise = withoutKnown(driftOf(*expectedAfter, *after, report.dialect, m_runbook),
                                       driftOf(*expectedBefore, before, report.dialect, m_runbook));
    }
    return {};
}

Result<Performance> Rehearsal::run(int migration, Direction direction, const Actions &actions)
{
    return m_performer.perform(actions, [&](const Span &span) {
        const Migration &replayed = m_request.history->migrations[migration];
        if (direction == Direction::Down)
            return Intent{replayed.down ? changesOfStepAt(*replayed.down, span) : Changes()};
        const std::optional<Schema> before = m_runbook.expectedAfter(migration - 1);
        const std::optional<Schema> after = m_runbook.expectedAfter(migration);
        return Intent{changesOfStepAt(replayed.up, span), before && after ? diff(*before, *after) : Changes()};
    });
}

Result<Schema> Rehearsal::catalog()
{
    return m_stage.catalog().map_error([](const EngineError &error) {
        return Failure{Failure::Kind::Other, Tr::tr("The catalog could not be read: %1").arg(error.message)};
    });
}

void Rehearsal::announce(const QString &activity, int migration) const
{
    if (!m_watcher.progress)
        return;
    const Migration *named = migration < 0 ? nullptr : &m_request.history->migrations[migration];
    m_watcher.progress(named ? activity.arg(QString(named->id + ' ' + named->name).trimmed()) : activity, m_done,
                       m_total);
}

} // namespace migrascope::database
