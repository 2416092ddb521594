#include "models/items/changes_content.h"

#include "models/items/change_rows.h"
#include "models/items/ddl_pairing.h"
#include "models/schema/wording.h"
#include "models/source/tr.h"

namespace migrascope {

namespace {

using SideOutlines = std::array<OutlinePtr, 2>;

/// What only the left history has is written there. All else is shown as the right one has it.
void leadToOwnHistory(Row &row, const SideOutlines &outlines)
{
    for (Row &child : row.children)
        leadToOwnHistory(child, outlines);
    const Symbol symbol = row.cells.first().symbol;
    if (row.kind == Row::Kind::Heading && symbol != Symbol::Added && symbol != Symbol::Dropped) {
        row.link = row.children.value(0).link;
        return;
    }
    row.link.selection.outline = outlines[symbol == Symbol::Dropped ? beforeSide : afterSide];
    if (row.link.selection.outline)
        return;
    row.link = {};
    if (!row.spansColumns())
        row.cells.last().style = Cell::Style::Muted;
}

/// Nothing was added or dropped between two histories: it is only in one.
void sayWhereAlone(Cell &title, const QString &noun, const std::array<QString, 2> &names)
{
    if (title.symbol == Symbol::Added || title.symbol == Symbol::Dropped)
        title.note = Tr::tr("%1 only in %2").arg(noun, names[title.symbol == Symbol::Added ? afterSide : beforeSide]);
}

std::optional<Notice> caveatOf(const Comparison &comparison, const std::array<QString, 2> &names)
{
    QStringList sentences = comparison.doubts().mid(0, 1);
    for (const int side : {beforeSide, afterSide}) {
        if (failsGoingUp(*(side == beforeSide ? comparison.from : comparison.to).history))
            sentences << Tr::tr("%1 has errors, which may cause differences.").arg(names[side]);
    }
    const Symbol symbol = sentences.isEmpty() ? Symbol::Note : Symbol::Warning;
    if (!comparison.setAside.isEmpty())
        sentences << Tr::tr("Not counted as differences: %1").arg(comparison.setAside.join(u' '));
    return sentences.isEmpty() ? std::nullopt : std::optional(Notice{symbol, sentences.join(u' ')});
}

ChangesContent contentAcrossHistories(const ChangesQuery &query)
{
    SideOutlines outlines;
    for (const int side : {beforeSide, afterSide})
        outlines[side] = (*query.sides)[side].isOpen ? (*query.sides)[side].selection.outline : nullptr;
    const Comparison comparison = query.comparison();
    const std::array names = query.historyNames();
    ChangesContent content{.query = query, .rows = comparisonRows(comparison.changes, nullptr)};
    for (Row &row : content.rows) {
        leadToOwnHistory(row, outlines);
        const TablePtr left = comparison.before.table(row.object);
        if (const TablePtr table = left ? left : comparison.after.table(row.object))
            sayWhereAlone(row.cells.first(), nounOf(*table), names);
    }
    if (query.wantsDdl)
        content.pairs = ddlPairs(comparison, std::exchange(content.rows, {}), outlines);
    for (DdlPair &pair : content.pairs)
        sayWhereAlone(pair.title, pair.title.note, names);

    const int count = static_cast<int>(comparison.changes.size());
    if (comparison.doubts().isEmpty())
        content.summary = count > 0 ? Tr::tr("%n difference(s)", nullptr, count) : Tr::tr("No differences");
    else
        content.summary = count > 0 ? Tr::tr("%n known difference(s)", nullptr, count) : Tr::tr("No known differences");
    content.caveat = caveatOf(comparison, names);
    return content;
}

} // namespace

ChangesContent contentFor(const ChangesQuery &query)
{
    if (query.sides)
        return contentAcrossHistories(query);
    const ChangeReport report = changeReport(query.selection);
    if (!query.wantsDdl)
        return {.query = query, .summary = report.summary, .rows = report.rows};
    const OutlinePtr &outline = query.selection.outline;
    return {.query = query,
            .summary = report.summary,
            .pairs = ddlPairs(query.comparison(), report.rows, {outline, outline})};
}

} // namespace migrascope
