#include "views/changes/diff_view.h"

namespace migrascope {

namespace {

constexpr int mostLinesOfName = 3;
constexpr int mostLinesOfDefinition = 16;

constexpr qsizetype longestShortDefinition = 100;

qsizetype longestTextIn(const Rows &rows, int column)
{
    qsizetype longest = 0;
    for (const Row &row : rows) {
        const qsizetype own = column < row.cells.size() ? row.cells.at(column).text.size() : 0;
        longest = std::max({longest, own, longestTextIn(row.children, column)});
    }
    return longest;
}

/// The columns keep still from one migration to the next, unless a long definition can use an empty side.
QList<RowView::Column> columnsFor(const Rows &rows)
{
    const qsizetype before = longestTextIn(rows, 1);
    const qsizetype after = longestTextIn(rows, 2);
    const bool isLopsided = std::min(before, after) == 0 && std::max(before, after) > longestShortDefinition;
    const double shift = isLopsided ? (before == 0 ? 20 : -20) : 0;
    return {{32, mostLinesOfName}, {28 - shift, mostLinesOfDefinition}, {28 + shift, mostLinesOfDefinition}, {12}};
}

} // namespace

DiffView::DiffView(const QString &name, const QStringList &headers)
    : RowView(name, headers, columnsFor({})), m_fitted(columnsFor({}))
{
}

void DiffView::fitColumnsTo(const Rows &rows)
{
    if (const auto columns = columnsFor(rows); std::exchange(m_fitted, columns) != columns)
        setColumns(columns);
}

void DiffView::setSideNames(const QString &before, const QString &after)
{
    model()->setHeaderData(1, Qt::Horizontal, before.simplified());
    model()->setHeaderData(2, Qt::Horizontal, after.simplified());
}

void DiffView::goToChange(int offset)
{
    QModelIndexList stops;
    qsizetype earlier = 0;
    bool isOnStop = false;
    for (QModelIndex index = model()->index(0, 0); index.isValid(); index = indexBelow(index)) {
        const Row &row = *rows().rowAt(index);
        const bool isStop = row.kind == Row::Kind::Heading ? !isExpanded(index) : row.object != 0;
        if (&row == currentRow()) {
            earlier = stops.size();
            isOnStop = isStop;
        }
        if (isStop)
            stops << index;
    }
    if (stops.isEmpty())
        return;
    const qsizetype next = earlier + (isOnStop ? 1 : 0);
    setCurrentIndex(stops.at((offset > 0 ? next : earlier + stops.size() - 1) % stops.size()));
}

} // namespace migrascope
