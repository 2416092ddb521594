#include "views/dry_run/result_tree.h"

#include "models/items/captions.h"
#include "models/items/dry_run_rows.h"

#include <QScrollBar>

namespace migrascope {

namespace {

constexpr int mostLinesOfLocks = 3;

void measureResultCells(const Rows &rows, QList<qsizetype> &longest)
{
    for (const Row &row : rows) {
        for (qsizetype column = 1; column < row.cells.size(); ++column) {
            const Cell &cell = row.cells.at(column);
            longest[column] = std::max(longest.at(column), joinFacts({cell.text, cell.note}).size());
        }
        measureResultCells(row.children, longest);
    }
}

} // namespace

ResultTree::ResultTree()
    : RowView(tr("Dry run results"), DryRunRows::headers(), QList<Column>(DryRunRows::headers().size()))
{
}

void ResultTree::extendRows(Rows newRows)
{
    const ObjectId current = currentRow() ? currentRow()->object : 0;
    const int scrolled = verticalScrollBar()->value();
    const bool showsEnd = current == 0 && scrolled == verticalScrollBar()->maximum();
    QHash<ObjectId, bool> wasOpen;
    for (int row = 0; row < rows().rowCount(); ++row)
        wasOpen.insert(rows().rowAt(rows().index(row, 0))->object, isExpanded(rows().index(row, 0)));

    setRows(std::move(newRows));
    for (int row = 0; row < rows().rowCount(); ++row) {
        const QModelIndex index = rows().index(row, 0);
        setExpanded(index, wasOpen.value(rows().rowAt(index)->object, isExpanded(index)));
    }
    if (current != 0)
        selectRow([&](const Row &row) { return row.object == current; });
    executeDelayedItemsLayout();
    verticalScrollBar()->setValue(showsEnd ? verticalScrollBar()->maximum() : scrolled);
}

void ResultTree::showRow(ObjectId key)
{
    const int scrolled = verticalScrollBar()->value();
    if (selectRow([&](const Row &row) { return row.object == key; }) && verticalScrollBar()->value() != scrolled)
        scrollTo(currentIndex(), PositionAtCenter);
}

void ResultTree::fitColumnsTo(const Rows &all)
{
    QList<qsizetype> longest(DryRunRows::headers().size());
    measureResultCells(all, longest);
    if (std::exchange(m_longest, longest) != longest)
        chooseColumns();
}

void ResultTree::resizeEvent(QResizeEvent *event)
{
    if (std::exchange(m_chosenForWidth, width()) != width())
        chooseColumns();
    RowView::resizeEvent(event);
}

void ResultTree::chooseColumns()
{
    // In the widths of a digit. Letters are narrower on average.
    const double room = static_cast<double>(width()) / fontMetrics().horizontalAdvance(u'0');
    const bool isWide = room > 85;
    const auto needOf = [this](int column, double least, double most) {
        return std::clamp(static_cast<double>(m_longest.value(column)) * 0.95 + 2.5, least, most);
    };
    const auto isUsed = [this](int column) { return m_longest.value(column) > 0; };
    QList<Column> columns(DryRunRows::headers().size(), {0});
    columns[DryRunRows::Result].weight = needOf(DryRunRows::Result, 8.5, isWide ? 17 : 14);
    columns[DryRunRows::Time].weight = needOf(DryRunRows::Time, 8.5, 13);
    if (isUsed(DryRunRows::RowCount))
        columns[DryRunRows::RowCount].weight = needOf(DryRunRows::RowCount, 7.5, 15);
    if (isWide && isUsed(DryRunRows::Locks))
        columns[DryRunRows::Locks] = {(room - 35) * 0.42, mostLinesOfLocks};
    if (isWide)
        columns[DryRunRows::Source].weight = needOf(DryRunRows::Source, 8.5, 21);
    double taken = 0;
    for (const Column &column : std::as_const(columns))
        taken += column.weight;
    columns[DryRunRows::Statement].weight = std::max(room - taken, 25.0);
    for (int i = 0; i < columns.size(); ++i)
        setColumnHidden(i, columns.at(i).weight == 0);
    setColumns(columns);
}

} // namespace migrascope
