#include "models/database/dry_run/rehearsal.h"
#include "models/database/dry_run/respellings.h"
#include "models/schema/wording.h"
#include "models/source/tr.h"

namespace migrascope::database {
namespace {

/// Says whether the trip can go on.
bool notePerformance(RoundTrip &trip, const Performance &performance, const QString &failure)
{
    if (performance.outcome == Outcome::Passed)
        return true;
    // An up that fails because of what the down left is no second finding.
    if (trip.verdict == RoundTrip::Verdict::Differs)
        return false;
    const bool hasFailed = performance.outcome == Outcome::Failed;
    trip.verdict = hasFailed ? RoundTrip::Verdict::Failed : RoundTrip::Verdict::NotRehearsable;
    trip.summary = (hasFailed ? failure : Tr::tr("The round trip cannot be rehearsed: %1")).arg(performance.problem());
    return false;
}

void noteDifference(RoundTrip &trip, const SchemaComparison &difference, const QString &summary)
{
    if (difference.changes.empty() || trip.verdict != RoundTrip::Verdict::Restored)
        return;
    trip.verdict = RoundTrip::Verdict::Differs;
    trip.difference = difference;
    trip.summary = summary.arg(Tr::tr("%n difference(s)", nullptr, static_cast<int>(difference.changes.size())));
}

} // namespace

Result<RoundTrip> Rehearsal::roundTrip(int migration, const Schema &before, const Schema &after)
{
    const std::optional<Actions> down = m_runbook.actions(migration, Direction::Down);
    if (!down)
        return RoundTrip{RoundTrip::Verdict::NoDown, Tr::tr("There is no down")};
    announce(Tr::tr("Rolling back %1"), migration);
    // Even a down that restores the schema may have lost rows, which the next migration must find.
    Result<RoundTrip> trip = fail(Failure::Kind::Other, {});
    return m_stage.aside([&] { trip = downAndUp(migration, *down, before, after); }).and_then([&] { return trip; });
}

Result<RoundTrip> Rehearsal::downAndUp(int migration, const Actions &down, const Schema &before, const Schema &after)
{
    RoundTrip trip{RoundTrip::Verdict::Restored, Tr::tr("The down restores the schema")};
    const Actions up = m_runbook.actions(migration, Direction::Up).value_or(Actions());
    for (const Direction direction : {Direction::Down, Direction::Up}) {
        const bool isDown = direction == Direction::Down;
        const Result<Performance> done = run(migration, direction, isDown ? down : up);
        if (!done)
            return tl::make_unexpected(done.error());
        (isDown ? trip.down : trip.upAgain) = done->statements;
        if (!notePerformance(trip, *done,
                             isDown ? Tr::tr("The down fails: %1") : Tr::tr("After the down, the up fails: %1")))
            break;
        const Result<Schema> now = catalog();
        if (!now)
            return tl::make_unexpected(now.error());
        const SchemaComparison difference = compareCatalogs(isDown ? before : after, *now, m_runbook);
        noteDifference(trip, withoutRespellings(difference, isDown ? after : before, m_stage.dialect()),
                       isDown ? Tr::tr("The down leaves %1 from the schema before the up")
                              : Tr::tr("After the down, the up leaves %1 from its first result"));
    }
    return trip;
}

} // namespace migrascope::database
