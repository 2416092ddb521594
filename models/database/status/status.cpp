#include "models/database/status/status.h"

#include "models/database/status/placing/dirty.h"
#include "models/database/status/placing/omissions.h"
#include "models/source/tr.h"

namespace migrascope::database {
namespace {

TrackingRecord recordThrough(const History &history, int last)
{
    TrackingRecord record;
    for (int migration = 0; migration <= last; ++migration) {
        if (history.migrations.at(migration).skipReason.isEmpty())
            record.applied << migration;
    }
    return record;
}

QString namingRemedy()
{
    return Tr::tr("Name the last applied migration (--after on the command line).");
}

Result<int> onlyMatchingPoint(const Prospect &prospect)
{
    const QList<int> points = matchingPoints(prospect);
    if (points.size() == 1)
        return points.first();
    const QString found =
        points.isEmpty()
            ? Tr::tr("its tables match no point of the history")
            : Tr::tr("its tables match %n point(s), from %1 to %2", nullptr, static_cast<int>(points.size()))
                  .arg(prospect.pointText(points.first()), prospect.pointText(points.last()));
    return fail(Failure::Kind::Other,
                Tr::tr("%1 keeps no record of applied migrations in this database, and %2.")
                    .arg(prospect.history.formatName, found),
                namingRemedy());
}

void noteMissingRecord(const Prospect &prospect, Status &status)
{
    status.notes << Tr::tr("The database has no tracking table, so the runner takes every migration for pending.");
    const QList<int> points = status.drift.changes.empty() ? QList<int>() : matchingPoints(prospect);
    if (!points.isEmpty() && points.first() >= 0)
        status.notes << Tr::tr("Its schema matches the state %1.").arg(prospect.pointText(points.first()));
}

void compare(const Prospect &prospect, const TrackingRecord &record, Status &status)
{
    int point = record.applied.isEmpty() ? -1 : std::ranges::max(record.applied);
    // The one version of which the record itself says that it has run.
    int recorded = record.unknown.isEmpty() ? point : point + 1;
    if (record.dirty) {
        const DirtyVerdict verdict = judgeDirty(prospect, record, *record.dirty);
        status.dirty = verdict.dirty;
        if (verdict.dirty.force)
            status.dirty->command = prospect.runbook.forceCommand(*verdict.dirty.force);
        recorded = point + 1;
        point = verdict.point;
    }
    QList<int> gaps;
    for (int migration = 0; migration < std::min(point, recorded); ++migration) {
        if (status.states.at(migration) == MigrationState::Pending)
            gaps << migration;
    }
    status.isCompared = true;
    status.drift = prospect.driftFrom(prospect.expectedAfter(point));
    if (gaps.isEmpty() && (!record.knowsOnlyLast || status.drift.changes.empty()))
        return;

    Omissions omissions(prospect, point);
    omissions.omit(gaps);
    const QList<int> absent = record.knowsOnlyLast ? omissions.omitAbsent(status.drift, recorded) : QList<int>();
    for (const int migration : absent)
        status.states[migration] = MigrationState::Skipped;
    if (!gaps.isEmpty() || !absent.isEmpty())
        status.drift = prospect.driftFrom(omissions.expected());
    if (!absent.isEmpty()) {
        status.notes << Tr::tr(
            "The database records only its last version. A migration below it is called skipped when its "
            "changes are absent; one that changes no schema cannot be told, and counts as applied.");
    }
}

} // namespace

QString wordFor(MigrationState state)
{
    switch (state) {
    case MigrationState::Applied:
        return Tr::tr("applied");
    case MigrationState::Pending:
        return Tr::tr("pending");
    case MigrationState::Skipped:
        return Tr::tr("skipped");
    case MigrationState::Dirty:
        break;
    }
    return Tr::tr("dirty");
}

QList<int> Status::migrationsIn(MigrationState state) const
{
    QList<int> found;
    for (int migration = 0; migration < states.size(); ++migration) {
        if (states.at(migration) == state)
            found << migration;
    }
    return found;
}

QString Status::whySkipped(int migration) const
{
    const QString &reason = history->migrations.at(migration).skipReason;
    return reason.isEmpty()
               ? Tr::tr(
                     "Its changes are absent, and the runner will never apply it, as the recorded version is higher.")
               : reason;
}

QString Status::summary() const
{
    const auto countOf = [this](MigrationState state) { return static_cast<int>(states.count(state)); };
    QStringList facts{Tr::tr("%1 applied").arg(countOf(MigrationState::Applied)),
                      Tr::tr("%1 pending").arg(countOf(MigrationState::Pending))};
    if (const int skipped = countOf(MigrationState::Skipped))
        facts << Tr::tr("%1 skipped").arg(skipped);
    if (!unknown.isEmpty())
        facts << Tr::tr("%1 unknown").arg(unknown.size());
    if (dirty)
        facts << Tr::tr("dirty at %1").arg(dirty->id);
    if (isCompared)
        facts << (drift.changes.empty()
                      ? Tr::tr("no drift")
                      : Tr::tr("drift: %n difference(s)", nullptr, static_cast<int>(drift.changes.size())));
    return facts.join(" · ");
}

Result<Status> statusOf(const HistoryPtr &history, const Runbook &runbook, const Reading &reading,
                        std::optional<int> after)
{
    const Prospect prospect{*history, runbook, reading};
    const bool leavesTrace = runbook.expectedAfter(-1).has_value();
    Status status{.history = history, .engine = reading.engine};
    TrackingRecord record;
    if (after) {
        status.basis = Status::Basis::Named;
        record = recordThrough(*history, *after);
    } else if (reading.record) {
        record = *reading.record;
        // Calling every migration pending would be a guess.
        if (!record.isTracked && !record.refusal.isEmpty())
            return fail(Failure::Kind::Other, record.refusal, namingRemedy());
    } else if (!leavesTrace) {
        status.basis = Status::Basis::Nothing;
        status.notes << Tr::tr(
                            "%1 keeps no record in the database, so every migration counts as pending until the last "
                            "applied one is named.")
                            .arg(history->formatName);
    } else {
        const Result<int> point = onlyMatchingPoint(prospect);
        if (!point)
            return tl::make_unexpected(point.error());
        status.basis = Status::Basis::Catalog;
        record = recordThrough(*history, *point);
        status.notes << Tr::tr("%1 keeps no record in this database. Its tables match the state %2, and no other.")
                            .arg(history->formatName, prospect.pointText(*point));
    }

    for (const Migration &migration : history->migrations) {
        status.states << (!migration.skipReason.isEmpty() ? MigrationState::Skipped
                          : migration.id == record.dirty  ? MigrationState::Dirty
                                                          : MigrationState::Pending);
    }
    for (const int migration : std::as_const(record.applied))
        status.states[migration] = MigrationState::Applied;
    status.unknown = record.unknown;
    status.refusal = record.refusal;
    if (!leavesTrace)
        return status;
    compare(prospect, record, status);
    if (!record.unknown.isEmpty() && !status.drift.changes.empty())
        status.drift.caveats << Tr::tr("What the versions that the folder lacks have changed shows as drift.");
    if (status.dirty && status.dirty->matches != Status::Dirty::Matches::Neither && !status.drift.changes.empty())
        status.dirty->advice += ' ' + Tr::tr("The drift lies in what this migration does not touch.");
    if (status.basis == Status::Basis::Record && !record.isTracked)
        noteMissingRecord(prospect, status);
    return status;
}

Result<Status> readStatus(const HistoryPtr &history, const Runbook &runbook, Connection &connection,
                          std::optional<int> after)
{
    return readDatabase(runbook, connection, !after).and_then([&](const Reading &reading) {
        return statusOf(history, runbook, reading, after);
    });
}

} // namespace migrascope::database
