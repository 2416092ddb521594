#include "models/items/change_rows.h"

#include "models/items/captions.h"
#include "models/items/change_origins.h"
#include "models/items/changes_query.h"
#include "models/items/problem_rows.h"
#include "models/items/schema_parts.h"
#include "models/items/text_difference.h"
#include "models/schema/wording.h"
#include "models/source/tr.h"

namespace migrascope {

namespace {

Changes netChangesOf(const Selection &selection)
{
    if (const Step *step = selection.selectedStep())
        return step->changes;
    if (selection.direction == Direction::Up)
        return ChangesQuery{selection}.comparison().changes;
    const Migration *migration = selection.migration();
    return migration && migration->down ? diff(migration->after(), migration->down->after) : Changes();
}

NamedObject::Kind kindOfFreeObject(const Change &change)
{
    return std::visit(
        [](const auto &one) {
            const auto &part = *(one.after ? one.after : one.before);
            if constexpr (std::is_same_v<decltype(part), const NamedObject &>)
                return part.kind;
            else
                return NamedObject::Kind::Attachment;
        },
        change);
}

/// Why a step has no change to show. One that was not understood must never pass for harmless.
enum class Trace { Refused, Unknown, Skipped, None, Undone };

bool isOpaque(const Problem &problem)
{
    return problem.diagnostic->rule == rule::opaqueStatement;
}

Trace traceOf(const Migration &migration, const Step &step, const QList<Problem> &problems)
{
    if (std::ranges::any_of(problems, [](const Problem &one) { return one.diagnostic->severity == Severity::Error; }))
        return Trace::Refused;
    if (std::ranges::any_of(problems, isOpaque))
        return Trace::Unknown;
    if (!migration.skipReason.isEmpty())
        return Trace::Skipped;
    return step.changes.empty() ? Trace::None : Trace::Undone;
}

QString traceTitle(Trace trace)
{
    switch (trace) {
    case Trace::Refused:
        return Tr::tr("Steps with errors");
    case Trace::Unknown:
        return Tr::tr("Steps whose effect is not known");
    case Trace::Skipped:
        return Tr::tr("Steps that do not run");
    case Trace::Undone:
        return Tr::tr("Steps whose changes do not last");
    case Trace::None:
        break;
    }
    return Tr::tr("Steps that change no schema");
}

void countProblems(const Row &row, DiagnosticCounts &counts)
{
    if (row.diagnostic)
        counts.add(row.diagnostic->severity);
    for (const Row &child : row.children)
        countProblems(child, counts);
}

/// So that a collapsed table hides none.
void noteProblemsIn(Row &heading)
{
    DiagnosticCounts counts;
    countProblems(heading, counts);
    if (counts.errors + counts.warnings + counts.notes > 0)
        heading.cells[0].note = joinFacts({heading.cells[0].note, counts.text()});
}

class ChangeRowBuilder {
public:
    /// Without origins, the changes are not those of the selection's steps.
    ChangeRowBuilder(const Selection &selection, const Changes &changes, ChangeOrigins *origins)
        : m_selection(selection), m_origins(origins)
    {
        for (const Change &change : changes)
            add(change);
    }

    Rows finish()
    {
        Rows rows = m_tables;
        for (Row &heading : rows)
            noteProblemsIn(heading);
        for (const auto &[kind, objects] : m_freeObjects)
            rows << Row::section(sectionTitle(kind), objects);
        if (!m_origins)
            return rows;
        rows << unseenStepSections();
        // Those of one migration are few and come first. Those of many would bury the changes.
        if (!m_origins->otherProblems().isEmpty()) {
            rows.insert(m_selection.migration() ? 0 : rows.size(),
                        Row::section(Tr::tr("Problems"), messages(m_origins->otherProblems())));
        }
        return rows;
    }

private:
    void add(const Change &change)
    {
        const ChangeDescription description = describe(change);
        if (!description.table)
            m_freeObjects[kindOfFreeObject(change)] << changeRow(description);
        else if (const Table *table = wholeTableOf(change))
            addWholeTable(*table, description);
        else
            headingOf(*description.table, description).children << changeRow(description);
    }

    Row &headingOf(const Table &table, const ChangeDescription &firstChange)
    {
        if (!m_rowOfTable.contains(table.id)) {
            m_rowOfTable.insert(table.id, m_tables.size());
            m_tables << Row{{Cell{table.qualifiedName(), Cell::Style::Strong, symbolOf(table), nounOf(table)}},
                            Row::Kind::Heading,
                            linkTo(firstChange),
                            table.id};
        }
        return m_tables[m_rowOfTable.value(table.id)];
    }

    void addWholeTable(const Table &table, const ChangeDescription &whole)
    {
        Rows children = messagesOf(table.id);
        const auto addPart = [&](const auto &part, const QString &name) {
            ChangeDescription one{.verb = whole.verb, .id = part.id, .noun = nounOf(part), .name = name};
            (whole.verb == Verb::Add ? one.after : one.before) = detailsOf(part);
            one.source = part.source;
            children << changeRow(one);
        };
        forEachPart(table, [&](const auto &part) { addPart(part, part.name); });
        if (!detailsOf(table).isEmpty())
            addPart(table, table.name);

        Row &heading = headingOf(table, whole);
        heading.cells[0].symbol = symbolOf(whole.verb);
        heading.cells[0].note = nounWithVerb(nounOf(table), whole.verb);
        heading.link = linkTo(whole);
        heading.children = children + heading.children;
    }

    Row changeRow(const ChangeDescription &change)
    {
        const Tone beforeTone = change.verb == Verb::Add ? Tone::Neutral : Tone::Removed;
        const Tone afterTone = change.verb == Verb::Drop ? Tone::Neutral : Tone::Good;
        Cell before{.text = change.before, .style = Cell::Style::Code, .tone = beforeTone};
        Cell after{.text = change.after, .style = Cell::Style::Code, .tone = afterTone};
        if (change.verb == Verb::Alter || change.verb == Verb::Rename)
            markDifferences(before, after);
        const QString noun = change.verb == Verb::Rename ? nounWithVerb(change.noun, change.verb) : change.noun;
        const Link link = linkTo(change);
        return {.cells = {Cell{change.name, Cell::Style::Plain, symbolOf(change.verb), noun}, before, after,
                          sourceCell(link)},
                .link = link,
                .object = change.id,
                .meaning = wordFor(change.verb),
                .children = messagesOf(change.id)};
    }

    /// To the very line that defines the part, if that is in the step.
    Link linkTo(const ChangeDescription &change) const
    {
        const std::optional<Place> origin = m_origins ? m_origins->originOf(change) : std::nullopt;
        if (!origin)
            return {Selection::of(m_selection.outline), change.source};
        const Span &step = m_origins->stepAt(*origin).span;
        return {Selection::of(m_selection.outline, *origin), startsIn(change.source, step) ? change.source : step};
    }

    Cell sourceCell(const Link &link) const
    {
        const Migration *migration = link.selection.migration();
        if (migration && !m_selection.migration())
            return {Tr::tr("in %1").arg(shortId(*migration)), Cell::Style::Link};
        if (migration && link.span.isValid() && scriptOf(*migration, m_selection.direction)->files.size() == 1)
            return {Tr::tr("line %1").arg(link.span.start().line), Cell::Style::Link};
        return {locationOf(link.span), Cell::Style::Link};
    }

    Rows messages(const QList<Problem> &problems) const
    {
        Rows rows;
        for (const Problem &problem : problems)
            rows << problemMessage(m_selection, problem);
        return rows;
    }

    Rows messagesOf(ObjectId id) { return m_origins ? messages(m_origins->takeProblemsOf(id)) : Rows(); }

    Rows unseenStepSections()
    {
        std::map<Trace, Rows> byTrace;
        for (const Place &place : m_origins->unseenSteps()) {
            const Step &step = m_origins->stepAt(place);
            const Link link{Selection::of(m_selection.outline, place), step.span};
            const QList<Problem> problems = m_origins->takeProblemsOf(place);
            byTrace[traceOf(m_selection.outline->migration(place.migration), step, problems)] << Row{
                .cells = {Cell{step.summary(), Cell::Style::Plain, Symbol::Step}, Cell(), Cell(), sourceCell(link)},
                .link = link,
                .children = messages(problems),
                .firstCellWidth = 3};
        }
        Rows sections;
        for (const auto &[trace, steps] : byTrace)
            sections << Row::section(traceTitle(trace), steps);
        return sections;
    }

    const Selection &m_selection;
    ChangeOrigins *m_origins;
    Rows m_tables;
    QHash<ObjectId, qsizetype> m_rowOfTable;
    std::map<NamedObject::Kind, Rows> m_freeObjects;
};

} // namespace

QString nounWithVerb(const QString &noun, Verb verb)
{
    switch (verb) {
    case Verb::Add:
        return Tr::tr("%1 added").arg(noun);
    case Verb::Drop:
        return Tr::tr("%1 dropped").arg(noun);
    case Verb::Rename:
        return Tr::tr("%1 renamed").arg(noun);
    case Verb::Alter:
        break;
    }
    return Tr::tr("%1 altered").arg(noun);
}

QStringList changeHeaders()
{
    return {Tr::tr("Object"), Tr::tr("Before"), Tr::tr("After"), Tr::tr("Source")};
}

ChangeReport changeReport(const Selection &selection)
{
    const Changes changes = netChangesOf(selection);
    const QList<Problem> problems = selection.problems();
    DiagnosticCounts counts;
    for (const Problem &problem : problems)
        counts.add(problem.diagnostic->severity);

    const int count = static_cast<int>(changes.size());
    QString amount = count > 0 ? Tr::tr("%n change(s)", nullptr, count) : Tr::tr("No changes");
    if (std::ranges::any_of(problems, isOpaque))
        amount = count > 0 ? Tr::tr("%n known change(s)", nullptr, count) : Tr::tr("No known changes");
    ChangeOrigins origins(selection, changes);
    return {ChangeRowBuilder(selection, changes, &origins).finish(), joinFacts({amount, counts.text()})};
}

Rows comparisonRows(const Changes &changes, const OutlinePtr &outline)
{
    const Selection whole = Selection::of(outline);
    return ChangeRowBuilder(whole, changes, nullptr).finish();
}

} // namespace migrascope
