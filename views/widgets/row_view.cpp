#include "views/widgets/row_view.h"

#include "views/theme/colors.h"
#include "views/widgets/cell_delegate.h"
#include "views/widgets/flat_header.h"

#include <QApplication>
#include <QClipboard>
#include <QContextMenuEvent>
#include <QMenu>
#include <QPainter>
#include <QScopedValueRollback>

namespace migrascope {

namespace {

/// Scrolling by pixels needs the height of every row.
constexpr int mostRowsScrolledSmoothly = 400;
constexpr int mostLinesOfMessage = 12;

bool isLinkCell(const QModelIndex &index)
{
    const auto cell = index.data(cellRole).value<Cell>();
    return cell.style == Cell::Style::Link && !cell.text.isEmpty();
}

/// It takes the rest of the width, so it is not the user who resizes it.
int lastShownColumn(const QHeaderView &header)
{
    int last = header.count() - 1;
    while (last > 0 && header.isSectionHidden(last))
        --last;
    return last;
}

} // namespace

RowView::RowView(const QString &name, const QStringList &headers, QList<Column> columns)
    : ItemTree(name), m_model(new RowModel(headers, this)), m_columns(std::move(columns))
{
    setHeader(new FlatHeader);
    setModel(m_model);
    setItemDelegate(new CellDelegate(this));
    setHeaderHidden(headers.size() == 1);
    setMouseTracking(true);
    connect(header(), &QHeaderView::sectionResized, this, [this](int section) {
        if (!m_isSharingWidth && section < lastShownColumn(*header()))
            rememberWeights();
        scheduleDelayedItemsLayout();
    });
    connect(this, &ItemTree::opened, this, &RowView::open);
    connect(this, &QTreeView::clicked, this, [this](const QModelIndex &index) {
        if (isLinkCell(index))
            open(index);
    });
}

void RowView::setRows(Rows rows, int mostRowsOpened)
{
    m_model->setRows(std::move(rows));
    setVerticalScrollMode(m_model->totalRowCount() <= mostRowsScrolledSmoothly ? ScrollPerPixel : ScrollPerItem);
    // While a layout is pending, expanding a row only takes a note.
    scheduleDelayedItemsLayout();
    if (m_model->totalRowCount() <= mostRowsOpened) {
        expandAll();
    } else {
        for (int row = 0; row < m_model->rowCount(); ++row) {
            if (const QModelIndex index = m_model->index(row, 0); m_model->rowAt(index)->kind == Row::Kind::Section)
                expand(index);
        }
    }
    spanWideRows({});
    scrollToTop();
    emit currentRowChanged();
}

void RowView::setColumns(QList<Column> columns)
{
    m_columns = std::move(columns);
    shareWidth();
}

void RowView::spanWideRows(const QModelIndex &parent)
{
    for (int row = 0; row < m_model->rowCount(parent); ++row) {
        const QModelIndex index = m_model->index(row, 0, parent);
        if (m_model->rowAt(index)->spansColumns())
            setFirstColumnSpanned(row, parent, true);
        spanWideRows(index);
    }
}

bool RowView::selectRow(const std::function<bool(const Row &)> &isWanted)
{
    const QModelIndex index = m_model->find(isWanted);
    if (index.isValid()) {
        selectionModel()->setCurrentIndex(index, QItemSelectionModel::ClearAndSelect | QItemSelectionModel::Rows);
        scrollTo(index);
    }
    return index.isValid();
}

int RowView::widthAt(const QModelIndex &index) const
{
    if (index.column() > 0)
        return columnWidth(index.column());
    const Row &row = *m_model->rowAt(index);
    int width = row.spansColumns() ? header()->length() : header()->sectionPosition(row.firstCellWidth);
    for (QModelIndex level = rootIsDecorated() ? index : index.parent(); level.isValid(); level = level.parent())
        width -= indentation();
    return width;
}

int RowView::mostLinesAt(const QModelIndex &index) const
{
    const Row::Kind kind = m_model->rowAt(index)->kind;
    if (kind == Row::Kind::Item)
        return m_columns.at(index.column()).mostLines;
    return kind == Row::Kind::Message ? mostLinesOfMessage : 1;
}

void RowView::paintRowBackground(QPainter &painter, const QRect &area, const QModelIndex &index) const
{
    const Row::Kind kind = m_model->rowAt(index)->kind;
    if (kind == Row::Kind::Heading || kind == Row::Kind::Section) {
        painter.fillRect(area, bandColor(palette()));
        if (area.y() > 0)
            painter.fillRect(area.x(), area.y(), area.width(), 1, lineColor(palette()));
    }
    ItemTree::paintRowBackground(painter, area, index);
}

void RowView::currentChanged(const QModelIndex &current, const QModelIndex &previous)
{
    ItemTree::currentChanged(current, previous);
    if (m_model->rowAt(current) != m_model->rowAt(previous))
        emit currentRowChanged();
}

void RowView::resizeEvent(QResizeEvent *event)
{
    shareWidth();
    ItemTree::resizeEvent(event);
}

void RowView::shareWidth()
{
    const QScopedValueRollback sharing(m_isSharingWidth, true);
    double total = 0;
    for (const Column &column : std::as_const(m_columns))
        total += column.weight;
    for (int i = 0; i < m_columns.size(); ++i)
        header()->resizeSection(i, static_cast<int>(viewport()->width() * m_columns.at(i).weight / total));
}

void RowView::rememberWeights()
{
    int rest = viewport()->width();
    const int last = lastShownColumn(*header());
    for (int i = 0; i < last; ++i) {
        m_columns[i].weight = columnWidth(i);
        rest -= columnWidth(i);
    }
    m_columns[last].weight = std::max(rest, header()->minimumSectionSize());
}

void RowView::open(const QModelIndex &index)
{
    // A copy, as following it may replace the rows.
    const Row row = *m_model->rowAt(index);
    if (row.kind == Row::Kind::Section)
        setExpanded(index.siblingAtColumn(0), !isExpanded(index.siblingAtColumn(0)));
    else
        emit followed(row);
}

void RowView::copyCurrentRow() const
{
    if (const Row *row = currentRow())
        QApplication::clipboard()->setText(row->text());
}

void RowView::keyPressEvent(QKeyEvent *event)
{
    if (event->matches(QKeySequence::Copy))
        copyCurrentRow();
    else
        ItemTree::keyPressEvent(event);
}

void RowView::mouseMoveEvent(QMouseEvent *event)
{
    viewport()->setCursor(isLinkCell(indexAt(event->pos())) ? Qt::PointingHandCursor : Qt::ArrowCursor);
    ItemTree::mouseMoveEvent(event);
}

void RowView::contextMenuEvent(QContextMenuEvent *event)
{
    if (!currentRow())
        return;
    auto *menu = new QMenu(this);
    menu->setAttribute(Qt::WA_DeleteOnClose);
    if (const Row row = *currentRow(); row.link.span.isValid())
        menu->addAction(tr("Go to &Source"), this, [this, row] { emit followed(row); });
    menu->addActions(actions());
    menu->addAction(tr("&Copy"), this, &RowView::copyCurrentRow);
    if (rootIsDecorated()) {
        menu->addSeparator();
        menu->addAction(tr("&Expand All"), this, &QTreeView::expandAll);
        menu->addAction(tr("Collapse &All"), this, &QTreeView::collapseAll);
    }
    menu->popup(event->globalPos());
}

} // namespace migrascope
