#include "models/items/dependency_rows.h"

#include "models/source/tr.h"

#include <algorithm>

namespace migrascope {
namespace {

using graph::Tie;

/// By the vertex at their other end.
using TiesByVertex = QMap<int, QList<const Tie *>>;

/// Those that lead out of the selected migrations, or into them.
TiesByVertex crossingTies(const graph::MigrationGraph &graph, const Selection &selection, Tie::Kind kind, bool leave)
{
    TiesByVertex ties;
    for (int i = selection.first; i >= 0 && i <= selection.last; ++i) {
        for (const int index : leave ? graph.vertices()[i].outgoing : graph.vertices()[i].incoming) {
            const Tie &tie = graph.ties()[index];
            const int other = leave ? tie.to : tie.from;
            if (tie.kind == kind && (other < selection.first || other > selection.last))
                ties[other] << &tie;
        }
    }
    return ties;
}

Symbol symbolOfUse(graph::Need::Use use)
{
    switch (use) {
    case graph::Need::Use::Alters:
        return Symbol::Altered;
    case graph::Need::Use::Drops:
        return Symbol::Dropped;
    case graph::Need::Use::Renames:
        return Symbol::Renamed;
    case graph::Need::Use::References:
        break;
    }
    return Symbol::ForeignKey;
}

Symbol symbolOfIrregularity(const graph::Irregularity &irregularity)
{
    return irregularity.kind == graph::Irregularity::Kind::Branch ? Symbol::Note : Symbol::Error;
}

Row rowOfNeed(const graph::Need &need, const OutlinePtr &outline)
{
    const Step &step = outline->migration(need.user.migration).up.steps[need.user.step];
    // The row above names the other migration.
    const QString text = need.isForName ? need.reason(outline->history()) : need.action();
    return {.cells = {{text, Cell::Style::Plain, symbolOfUse(need.use)}},
            .link = {Selection::of(outline, {need.user.migration, need.user.step}), step.span},
            .object = need.object};
}

Rows rowsOfTies(const graph::MigrationGraph &graph, const OutlinePtr &outline, const TiesByVertex &ties)
{
    Rows rows;
    for (auto each = ties.begin(); each != ties.end(); ++each) {
        const graph::Vertex &vertex = graph.vertices()[each.key()];
        Row row{.cells = {{vertex.label(), Cell::Style::Link}}};
        if (vertex.migration)
            row.link = {Selection::of(outline, {each.key()})};
        else
            row.cells = {{vertex.id, Cell::Style::Plain, vertex.isMissingParent ? Symbol::Error : Symbol::Skipped,
                          Tr::tr("missing")}};
        for (const Tie *tie : *each) {
            for (const graph::Need &need : tie->needs)
                row.children << rowOfNeed(need, outline);
        }
        rows << row;
    }
    return rows;
}

} // namespace

Rows dependencyRows(const graph::MigrationGraph &graph, const Selection &selection)
{
    Rows sections;
    const auto add = [&](const QString &title, Tie::Kind kind, bool leave) {
        const Rows rows = rowsOfTies(graph, selection.outline, crossingTies(graph, selection, kind, leave));
        if (!rows.isEmpty())
            sections << Row::section(title, rows);
    };
    add(Tr::tr("Needs"), Tie::Kind::Needs, true);
    add(Tr::tr("Needed by"), Tie::Kind::Needs, false);
    add(Tr::tr("Follows"), Tie::Kind::Follows, true);
    add(Tr::tr("Followed by"), Tie::Kind::Follows, false);
    add(Tr::tr("Replaces"), Tie::Kind::Replaces, true);
    add(Tr::tr("Replaced by"), Tie::Kind::Replaces, false);

    Rows irregular;
    for (const graph::Irregularity &each : graph.irregularities()) {
        irregular << Row{.cells = {{each.text, Cell::Style::Plain, symbolOfIrregularity(each)}},
                         .link = {Selection::of(selection.outline, {each.migration})}};
    }
    if (!irregular.isEmpty())
        sections << Row::section(Tr::tr("In this history"), irregular);
    return sections;
}

QString dependencySummary(const graph::MigrationGraph &graph, const Selection &selection)
{
    if (selection.isWholeHistory()) {
        const auto needs = std::ranges::count(graph.ties(), Tie::Kind::Needs, &Tie::kind);
        return joinFacts({Tr::tr("%n migration(s)", nullptr, graph.migrationCount()),
                          Tr::tr("%n inferred need(s)", nullptr, static_cast<int>(needs))});
    }
    const auto count = [&](bool leave) {
        return static_cast<int>(crossingTies(graph, selection, Tie::Kind::Needs, leave).size());
    };
    const int needed = count(true);
    const int dependants = count(false);
    return joinFacts({needed == 0 ? Tr::tr("No need found") : Tr::tr("Needs %n migration(s)", nullptr, needed),
                      dependants == 0 ? QString() : Tr::tr("needed by %n migration(s)", nullptr, dependants)});
}

std::optional<Notice> dependencyNotice(const graph::MigrationGraph &graph)
{
    for (const graph::Irregularity &each : graph.irregularities()) {
        if (each.kind != graph::Irregularity::Kind::Branch)
            return Notice{Symbol::Error, each.text, graph.history().migrations[each.migration].span};
    }
    if (graph.isCertain())
        return {};
    return Notice{Symbol::Note, Tr::tr("Needs may be missing, because a statement could not be analysed."),
                  graph.history().latest().doubts().first().cause};
}

} // namespace migrascope
