#include "models/items/dry_run_change_rows.h"

#include "models/items/change_rows.h"

#include <QMultiHash>

namespace migrascope {

namespace {

/// A heading's note also counts its problems, which only replay has.
QString matchingKeyOf(const Row &row)
{
    const Cell &title = row.cells.first();
    return row.kind == Row::Kind::Item ? QStringList{title.text, title.note, row.meaning}.join(u'\n') : title.text;
}

/// A catalog knows nothing of files. Where a name fits several rows, no link is better than a wrong one.
void adoptReplayedLinks(Rows &rows, const Rows &replayed)
{
    QMultiHash<QString, const Row *> byKey;
    for (const Row &row : replayed)
        byKey.insert(matchingKeyOf(row), &row);
    for (Row &row : rows) {
        const QList<const Row *> matches = byKey.values(matchingKeyOf(row));
        if (matches.size() != 1)
            continue;
        const Row &match = *matches.first();
        row.link = match.link;
        if (!row.spansColumns() && row.cells.size() == match.cells.size())
            row.cells.last() = match.cells.last();
        adoptReplayedLinks(row.children, match.children);
    }
}

} // namespace

Rows resultingChangeRows(const DryRunRecord &record)
{
    Rows rows = comparisonRows(record.report.result.changes, record.outline);
    QList<int> passed;
    for (const database::MigrationResult &result : record.report.migrations) {
        if (result.letsRunGoOn())
            passed << result.migration;
    }
    if (!rows.isEmpty() && !passed.isEmpty()) {
        const auto [first, last] = std::ranges::minmax(passed);
        adoptReplayedLinks(rows, changeReport({.outline = record.outline, .first = first, .last = last}).rows);
    }
    return rows;
}

} // namespace migrascope
