#include "models/database/status/placing/dirty.h"

#include "models/schema/wording.h"
#include "models/source/tr.h"

namespace migrascope::database {
namespace {

using Matches = Status::Dirty::Matches;

/// The nearest that the runner does not pass over. It is -1 or the size of the history where there is none.
int runningNeighbour(const History &history, int migration, int step)
{
    int at = migration + step;
    while (at >= 0 && at < std::ssize(history.migrations) && !history.migrations[at].skipReason.isEmpty())
        at += step;
    return at;
}

QString forcing(const Prospect &prospect, int migration)
{
    const QString command = prospect.runbook.forceCommand(migration);
    const QString version = migration < 0 ? QString("-1") : prospect.history.migrations.at(migration).id;
    return command.isEmpty() ? Tr::tr("force version %1").arg(version)
                             : Tr::tr("force version %1 (%2)").arg(version, command);
}

/// Under its old name and its new one.
QStringList subjectsOf(const Change &change)
{
    const ChangeDescription description = describe(change);
    const QString owner = description.table && !description.isWholeTable ? description.table->name : QString();
    QStringList subjects{(owner + '\n' + description.name).toLower()};
    if (description.verb == Verb::Rename)
        subjects << (owner + '\n' + description.before).toLower();
    return subjects;
}

/// Its net changes do not show what it makes and takes away again, such as the spare table of a rebuild.
bool hasHandIn(const Script &script, const SchemaComparison &drift)
{
    QSet<QString> touched;
    for (const Step &step : script.steps) {
        for (const Change &change : step.changes) {
            for (const QString &subject : subjectsOf(change))
                touched << subject;
        }
    }
    return std::ranges::any_of(drift.changes, [&](const Change &change) {
        return std::ranges::any_of(subjectsOf(change), [&](const QString &each) { return touched.contains(each); });
    });
}

DirtyVerdict verdictOnDown(const Prospect &prospect, const QString &id, int own, int next, bool isIntact)
{
    if (isIntact) {
        const QString advice =
            Tr::tr("The schema matches the state after %1, the next migration, so its down failed and "
                   "changed no schema. Mend that down, and %2. Rows are not compared.");
        return {{id, Matches::Next, advice.arg(prospect.labelOf(next), forcing(prospect, next)), next}, next};
    }
    const QString advice =
        Tr::tr("The schema holds part of %1, the next migration, so its down stopped part-way. The drift "
               "shows what is left. Remove that by hand and %2, or restore the rest and %3. Rows are not compared.");
    return {{id, Matches::Neither, advice.arg(prospect.labelOf(next), forcing(prospect, own), forcing(prospect, next))},
            own};
}

DirtyVerdict verdictOnUp(const Prospect &prospect, const QString &id, int previous, int own, Matches matches)
{
    const QString label = prospect.labelOf(own);
    const QString back = forcing(prospect, previous);
    const QString on = forcing(prospect, own);
    switch (matches) {
    case Matches::Before:
        return {
            {id, matches,
             Tr::tr("The schema matches the state before %1. Mend what made it fail, %2, and apply it again. Rows are "
                    "not compared, so check for any that it changed.")
                 .arg(label, back),
             previous},
            previous};
    case Matches::After:
        return {
            {id, matches,
             Tr::tr("The schema matches the state after %1. Rows are not compared, so check that its changes to rows "
                    "were made too. Then %2.")
                 .arg(label, on),
             own},
            own};
    case Matches::Both:
        return {
            {id, matches,
             Tr::tr("The schema is the same before and after %1, and rows are not compared. If its work was done, %2. "
                    "If not, %3 and apply it again.")
                 .arg(label, on, back)},
            previous};
    case Matches::Neither:
    case Matches::Next:
        break;
    }
    return {
        {id, Matches::Neither,
         Tr::tr("The schema matches neither the state before %1 nor that after it. The drift shows what it has done so "
                "far. Undo that by hand and %2, or finish it by hand and %3. Rows are not compared.")
             .arg(label, back, on)},
        previous};
}

DirtyVerdict verdictAmongNeighbours(const Prospect &prospect, const TrackingRecord &record, const QString &id)
{
    const auto &migrations = prospect.history.migrations;
    const auto found = std::ranges::find(migrations, id, &Migration::id);
    if (found == migrations.end() && id != u"-1") {
        const QString advice =
            Tr::tr("The folder has no version %1, so nothing tells what it should have done. Open the "
                   "revision of the folder that has it.");
        return {{id, Matches::Neither, advice.arg(id)}, record.applied.isEmpty() ? -1 : record.applied.last()};
    }
    const auto driftAfter = [&](int point) { return prospect.driftFrom(prospect.expectedAfter(point)); };
    const int own = found == migrations.end() ? -1 : static_cast<int>(found - migrations.begin());
    const int previous = own < 0 ? -1 : runningNeighbour(prospect.history, own, -1);
    const SchemaComparison fromAfter = driftAfter(own);
    const SchemaComparison fromBefore = driftAfter(previous);
    const QSet<QString> ofAfter = findingsOf(fromAfter);
    const QSet<QString> ofBefore = findingsOf(fromBefore);
    const bool fitsBefore = ofAfter.contains(ofBefore);
    const bool fitsAfter = ofBefore.contains(ofAfter);

    if (const int next = runningNeighbour(prospect.history, own, 1);
        next < std::ssize(migrations) && (fitsAfter || !fitsBefore)) {
        const QSet<QString> ofNext = findingsOf(driftAfter(next));
        const bool isIntact = ofAfter.contains(ofNext) && ofBefore.contains(ofNext);
        // The next migration explains some of what is there.
        if (!ofNext.contains(ofAfter) && (fitsAfter || isIntact))
            return verdictOnDown(prospect, id, own, next, isIntact);
    }
    if (own < 0) {
        const QString advice =
            Tr::tr("The down of the first migration failed, and the schema holds nothing of that migration. "
                   "Rows are not compared. If they are as they should be, %1.");
        return {{id, Matches::After, advice.arg(forcing(prospect, -1)), -1}, -1};
    }
    if ((!fitsBefore && !fitsAfter) || hasHandIn(found->up, fitsBefore ? fromBefore : fromAfter))
        return verdictOnUp(prospect, id, previous, own, Matches::Neither);
    return verdictOnUp(prospect, id, previous, own,
                       fitsBefore ? (fitsAfter ? Matches::Both : Matches::Before) : Matches::After);
}

/// The last migration after `bound` that explains some of the drift from `point`.
std::optional<int> lastPresentAfter(const Prospect &prospect, int point, int bound)
{
    const auto driftAfter = [&](int each) { return prospect.driftFrom(prospect.expectedAfter(each)); };
    const SchemaComparison drift = driftAfter(point);
    if (drift.changes.empty())
        return std::nullopt;
    for (int later = static_cast<int>(prospect.history.migrations.size()) - 1; later > bound; --later) {
        if (hasHandIn(prospect.history.migrations.at(later).up, drift) &&
            driftAfter(later).changes.size() < driftAfter(later - 1).changes.size())
            return later;
    }
    return std::nullopt;
}

} // namespace

DirtyVerdict judgeDirty(const Prospect &prospect, const TrackingRecord &record, const QString &id)
{
    DirtyVerdict verdict = verdictAmongNeighbours(prospect, record, id);
    const auto &migrations = prospect.history.migrations;
    const auto found = std::ranges::find(migrations, id, &Migration::id);
    if (found == migrations.end() && id != u"-1")
        return verdict;
    // The verdict has weighed the next one already.
    const int own = found == migrations.end() ? -1 : static_cast<int>(found - migrations.begin());
    const std::optional<int> ahead =
        lastPresentAfter(prospect, verdict.point, runningNeighbour(prospect.history, own, 1));
    if (!ahead)
        return verdict;
    const QString advice =
        Tr::tr("The schema also holds changes of %1, a later migration, so the record is behind. Find "
               "the version that the database really has before you force one.");
    return {{id, Matches::Neither, advice.arg(prospect.labelOf(*ahead))}, verdict.point};
}

} // namespace migrascope::database
