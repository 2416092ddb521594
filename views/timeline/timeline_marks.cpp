#include "views/timeline/timeline_marks.h"

#include "models/items/captions.h"
#include "models/items/databases.h"
#include "models/items/object_history.h"
#include "models/items/status_rows.h"
#include "models/source/tr.h"

#include <algorithm>

namespace migrascope {

using database::MigrationState;

namespace {

QString sizeInWords(const ChangeCounts &counts)
{
    const QString text = joinFacts({counts.added > 0 ? Tr::tr("%1 added").arg(counts.added) : QString(),
                                    counts.changed > 0 ? Tr::tr("%1 changed").arg(counts.changed) : QString(),
                                    counts.removed > 0 ? Tr::tr("%1 removed").arg(counts.removed) : QString()});
    return text.isEmpty() ? Tr::tr("No known change to the schema") : text;
}

} // namespace

TimelineMarks TimelineMarks::of(const Navigator &navigator)
{
    TimelineMarks marks{navigator.selection().outline};
    if (!marks.outline)
        return marks;
    const History &history = marks.outline->history();
    if (const ConnectedDatabase *connected = navigator.databases().of(history.path); connected && connected->status) {
        marks.databaseName = connected->name;
        for (const Migration &migration : history.migrations)
            marks.states.push_back(navigator.databases().stateOf(history.path, migration.id));
    }
    marks.touching = migrationsTouching(*marks.outline, navigator.chosenObject());
    if (!marks.touching.isEmpty())
        marks.objectName = objectAt(navigator.selection(), navigator.chosenObject()).name;
    return marks;
}

std::optional<int> TimelineMarks::databaseEdge() const
{
    if (states.empty())
        return std::nullopt;
    const auto hasRun = [](const auto &state) {
        return state == MigrationState::Applied || state == MigrationState::Dirty;
    };
    return static_cast<int>(states.rend() - std::ranges::find_if(states.rbegin(), states.rend(), hasRun));
}

bool TimelineMarks::isDirty() const
{
    return std::ranges::any_of(states, [](const auto &state) { return state == MigrationState::Dirty; });
}

Symbol TimelineMarks::problemOf(int migration) const
{
    const DiagnosticCounts &counts = outline->entry(migration).counts;
    const bool isConnected = !states.empty();
    if (counts.errors > 0 || (isConnected && states[migration] == MigrationState::Dirty))
        return Symbol::Error;
    const bool isMissed = isConnected && states[migration] == MigrationState::Skipped &&
                          outline->migration(migration).skipReason.isEmpty();
    if (counts.warnings > 0 || isMissed)
        return Symbol::Warning;
    return counts.notes > 0 ? Symbol::Note : Symbol::None;
}

std::optional<int> TimelineMarks::nextMarked(int migration, int offset) const
{
    for (int i = migration + offset; i >= 0 && i < outline->size(); i += offset) {
        if (problemOf(i) != Symbol::None || std::ranges::binary_search(touching, i))
            return i;
    }
    return std::nullopt;
}

QStringList TimelineMarks::factsOf(int migration) const
{
    const Outline::MigrationEntry &entry = outline->entry(migration);
    const std::optional<Notice> skipped = skipNotice(outline->migration(migration));
    QStringList facts{labelOf(outline->migration(migration)), skipped ? skipped->text : sizeInWords(entry.changes)};
    if (entry.counts.errors + entry.counts.warnings + entry.counts.notes > 0)
        facts << entry.counts.text();
    if (const auto state = states.empty() ? std::nullopt : states[migration]; state && !skipped)
        facts << migrationStateCell(*state, databaseName).advice;
    if (std::ranges::binary_search(touching, migration))
        facts << Tr::tr("Touches %1").arg(objectName);
    return facts;
}

} // namespace migrascope
