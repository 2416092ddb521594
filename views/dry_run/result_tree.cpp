#include "views/dry_run/result_tree.h"

#include "models/items/dry_run_rows.h"

#include <QScrollBar>

namespace migrascope {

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

void ResultTree::setHasLocks(bool hasLocks)
{
    if (std::exchange(m_hasLocks, hasLocks) != hasLocks)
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
    // In the widths of a digit.
    const double room = static_cast<double>(width()) / fontMetrics().horizontalAdvance(u'0');
    const bool isWide = room > 85;
    QList<Column> columns(DryRunRows::headers().size(), {0});
    columns[DryRunRows::Result].weight = isWide ? 18 : 13;
    columns[DryRunRows::Time].weight = 8.5;
    columns[DryRunRows::RowCount].weight = isWide ? 9.5 : 7.5;
    columns[DryRunRows::Locks].weight = m_hasLocks && isWide ? (room - 45) * 0.46 : 0;
    columns[DryRunRows::Source].weight = isWide ? 8.5 : 0;
    double taken = 0;
    for (const Column &column : std::as_const(columns))
        taken += column.weight;
    columns[DryRunRows::Statement].weight = std::max(room - taken, 25.0);
    for (int i = 0; i < columns.size(); ++i)
        setColumnHidden(i, columns.at(i).weight == 0);
    setColumns(columns);
}

} // namespace migrascope
