#include "models/items/problem_rows.h"

#include "models/items/captions.h"
#include "models/items/databases.h"
#include "models/source/tr.h"

namespace migrascope {

namespace {

Row bareProblemRow(const OutlinePtr &outline, const Problem &problem)
{
    const Diagnostic &diagnostic = *problem.diagnostic;
    return {
        .cells = {Cell{.text = diagnostic.message, .symbol = symbolOf(diagnostic.severity), .advice = diagnostic.help}},
        .link = {Selection::of(outline, problem.place), diagnostic.span},
        .diagnostic = &diagnostic,
        .meaning = wordFor(diagnostic.severity)};
}

Row listedProblemRow(const OutlinePtr &outline, const Problem &problem, bool namesHistory)
{
    Cell where{.style = Cell::Style::Muted};
    if (problem.place.migration >= 0)
        where.text = labelOf(outline->migration(problem.place.migration));
    if (namesHistory || where.text.isEmpty())
        where.note = outline->history().name;
    Row row = bareProblemRow(outline, problem);
    row.cells << Cell{problem.diagnostic->rule, Cell::Style::Muted} << where
              << Cell{locationOf(problem.diagnostic->span), Cell::Style::Link};
    return row;
}

QList<Selection> pendingRunsOf(const OutlinePtr &outline, const Databases &databases)
{
    QList<Selection> runs;
    for (int i = 0; i < outline->size(); ++i) {
        if (!databases.isOutstanding(outline->history().path, outline->migration(i).id))
            continue;
        if (!runs.isEmpty() && runs.last().last == i - 1)
            runs.last().last = i;
        else
            runs << Selection{outline, i, i};
    }
    return runs;
}

} // namespace

QStringList problemHeaders()
{
    return {Tr::tr("Problem"), Tr::tr("Rule"), Tr::tr("Migration"), Tr::tr("Source")};
}

QList<Selection> inScope(const Outlines &outlines, const Selection &selection, ProblemScope scope,
                         const Databases *databases)
{
    if (scope == ProblemScope::Pending)
        return databases && selection.outline ? pendingRunsOf(selection.outline, *databases) : QList<Selection>();
    if (scope == ProblemScope::Selection && selection.outline)
        return {{selection.outline, selection.first, selection.last}};
    QList<Selection> histories;
    for (const OutlinePtr &outline : outlines) {
        if (scope == ProblemScope::All || outline == selection.outline)
            histories << Selection::of(outline);
    }
    return histories;
}

ProblemReport problemReport(const Outlines &outlines, const Selection &selection, const ProblemFilter &filter,
                            const Databases *databases)
{
    ProblemReport report;
    std::map<Severity, Rows> bySeverity;
    const QList<Selection> parts = inScope(outlines, selection, filter.scope, databases);
    for (const Selection &part : parts) {
        for (const Problem &problem : part.problems()) {
            const Severity severity = problem.diagnostic->severity;
            report.counts.add(severity);
            if (filter.severities.contains(severity))
                bySeverity[severity] << listedProblemRow(part.outline, problem,
                                                         filter.scope == ProblemScope::All && parts.size() > 1);
        }
    }
    for (const auto &[severity, rows] : bySeverity)
        report.rows << rowsMatching(rows, filter.text);
    return report;
}

Row problemMessage(const Selection &selection, const Problem &problem)
{
    const Place &place = problem.place;
    QStringList facts{problem.diagnostic->rule};
    if (place.migration >= 0 && !selection.migration())
        facts << labelOf(selection.outline->migration(place.migration));
    if (place.direction != selection.direction && place.step >= 0)
        facts << (place.direction == Direction::Up ? Tr::tr("going up") : Tr::tr("going down"));

    Row row = bareProblemRow(selection.outline, problem);
    row.kind = Row::Kind::Message;
    row.cells[0].note = joinFacts(facts);
    row.cells[0].tone = toneOf(row.cells[0].symbol);
    return row;
}

} // namespace migrascope
