#include "models/items/outline.h"

#include "models/items/schema_parts.h"

#include <algorithm>

namespace migrascope {

namespace {

enum class Fit { None, File, Entry, Step };

struct Match {
    Place place;
    Fit fit = Fit::None;
};

bool hasFile(const Script &script, const Span &span)
{
    return std::ranges::any_of(script.files, [&](const SourceFilePtr &file) { return file->path() == span.path(); });
}

/// Steps may nest, and one may start where the one before ends: the one that starts last is meant.
int stepAt(const Script &script, const Span &span)
{
    int found = -1;
    // Span::startOf() stands for the file as a whole.
    if (span.end == 0)
        return found;
    for (int i = 0; i < std::ssize(script.steps); ++i) {
        const Span &candidate = script.steps[i].span;
        if (startsIn(span, candidate) && (found < 0 || candidate.begin > script.steps[found].span.begin))
            found = i;
    }
    return found;
}

Match matchIn(const History &history, int index, const Span &span)
{
    const Migration &migration = history.migrations[index];
    for (const Direction direction : {Direction::Up, Direction::Down}) {
        const Script *script = scriptOf(migration, direction);
        if (const int step = script ? stepAt(*script, span) : -1; step >= 0)
            return {{index, step, direction}, Fit::Step};
    }
    if (startsIn(span, migration.span))
        return {{index}, Fit::Entry};
    if (hasFile(migration.up, span))
        return {{index}, Fit::File};
    if (migration.down && hasFile(*migration.down, span))
        return {{index, -1, Direction::Down}, Fit::File};
    return {{index}, Fit::None};
}

/// There are several candidates where a version is used twice.
Place placeAmong(const History &history, const QList<int> &candidates, const Diagnostic &diagnostic)
{
    Match best;
    for (const int index : candidates) {
        const Match match = matchIn(history, index, diagnostic.span);
        if (best.place.migration < 0 || match.fit > best.fit)
            best = match;
    }
    return best.place;
}

ChangeCounts lastingChangesOf(const Migration &migration)
{
    ChangeCounts counts;
    for (const Change &change : diff(migration.before, migration.after())) {
        const Verb verb = verbOf(change);
        int &count = verb == Verb::Add ? counts.added : verb == Verb::Drop ? counts.removed : counts.changed;
        ++count;
        if (const Table *table = wholeTableOf(change))
            forEachPart(*table, [&count](const Entity &) { ++count; });
    }
    return counts;
}

} // namespace

const Script *scriptOf(const Migration &migration, Direction direction)
{
    if (direction == Direction::Up)
        return &migration.up;
    return migration.down ? &*migration.down : nullptr;
}

QString labelOf(const Migration &migration)
{
    if (migration.name.isEmpty() || migration.name == migration.id || migration.id.endsWith(u':' + migration.name))
        return migration.id;
    return migration.id + u' ' + migration.name;
}

bool startsIn(const Span &inner, const Span &outer)
{
    return inner.begin >= outer.begin && inner.begin <= outer.end && inner.file && outer.file &&
           (inner.file == outer.file || inner.file->path() == outer.file->path());
}

Outline::Outline(HistoryPtr history)
    : m_history(std::move(history)), m_lineage(*m_history), m_counts(DiagnosticCounts::of(m_history->diagnostics))
{
    for (const TablePtr &table : m_history->initial.tables())
        m_tablesByName[table->qualifiedName()].insert(table->id);
    m_entries.reserve(m_history->migrations.size());
    for (const Migration &migration : m_history->migrations) {
        m_hasDowns = m_hasDowns || migration.down.has_value();
        MigrationEntry &entry = m_entries.emplace_back();
        entry.changes = lastingChangesOf(migration);
        for (const Step &step : migration.up.steps)
            entry.steps.push_back(describeStep(step));
    }
    placeProblems();
}

Outline::StepEntry Outline::describeStep(const Step &step)
{
    StepEntry entry{step.summary()};
    for (const Change &change : step.changes) {
        const Table *table = std::visit([](const auto &one) { return one.table.get(); }, change);
        if (!table || (!entry.tables.isEmpty() && entry.tables.last() == table->id))
            continue;
        entry.tables.append(table->id);
        m_tablesByName[table->qualifiedName()].insert(table->id);
    }
    return entry;
}

void Outline::placeProblems()
{
    QHash<QString, QList<int>> byId;
    for (int i = 0; i < size(); ++i)
        byId[migration(i).id].append(i);
    byId.remove(QString());

    for (const Diagnostic &diagnostic : m_history->diagnostics)
        m_problems.push_back({&diagnostic, placeAmong(*m_history, byId.value(diagnostic.migration), diagnostic)});
    std::ranges::stable_sort(m_problems, {}, [](const Problem &problem) { return problem.place.migration; });

    for (const Problem &problem : m_problems) {
        const Place &place = problem.place;
        m_problemsByPath[problem.diagnostic->span.path()].append(problem);
        if (place.migration < 0)
            continue;
        m_entries[place.migration].counts.add(problem.diagnostic->severity);
        if (place.step >= 0 && place.direction == Direction::Up)
            m_entries[place.migration].steps[place.step].counts.add(problem.diagnostic->severity);
    }
}

std::span<const Problem> Outline::problems(int firstMigration, int lastMigration) const
{
    const auto migrationOf = [](const Problem &problem) { return problem.place.migration; };
    return {std::ranges::lower_bound(m_problems, firstMigration, {}, migrationOf),
            std::ranges::upper_bound(m_problems, lastMigration, {}, migrationOf)};
}

Place Outline::placeOf(const Span &span, int preferred) const
{
    Match best = preferred >= 0 ? matchIn(*m_history, preferred, span) : Match();
    for (int i = size() - 1; i >= 0 && best.fit != Fit::Step; --i) {
        if (const Match match = matchIn(*m_history, i, span); match.fit > best.fit)
            best = match;
    }
    return best.fit == Fit::None ? Place() : best.place;
}

Outlines outlinesOf(const Workspace &workspace)
{
    Outlines outlines;
    for (const HistoryPtr &history : workspace.histories)
        outlines.append(std::make_shared<const Outline>(history));
    return outlines;
}

} // namespace migrascope
