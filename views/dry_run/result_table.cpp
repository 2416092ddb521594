#include "views/dry_run/result_table.h"

#include "models/items/dry_run_data_rows.h"
#include "models/items/row_model.h"
#include "views/widgets/cell_layout.h"
#include "views/widgets/flat_header.h"
#include "views/widgets/plain_text.h"

#include <QHelpEvent>
#include <QScrollBar>
#include <QStyledItemDelegate>
#include <QToolTip>

namespace migrascope {

namespace {

constexpr int widestValueColumn = 260;
constexpr int valuePadding = 24;

class ValueDelegate : public QStyledItemDelegate {
public:
    using QStyledItemDelegate::QStyledItemDelegate;

    void paint(QPainter *painter, const QStyleOptionViewItem &option, const QModelIndex &index) const override
    {
        // In line with the first title.
        const QRect area = option.rect.adjusted(index.column() == 0 ? 6 : 0, 0, 0, 0);
        CellLayout(index.data(cellRole).value<Cell>(), option.font, option.palette, area.width(), 1)
            .paint(*painter, area);
    }

    QSize sizeHint(const QStyleOptionViewItem &option, const QModelIndex &) const override
    {
        return {0, CellLayout::singleLineHeight(option.font)};
    }

    bool helpEvent(QHelpEvent *event, QAbstractItemView *view, const QStyleOptionViewItem &option,
                   const QModelIndex &index) override
    {
        QToolTip::showText(event->globalPos(), plainToolTip(index.data().toString()), view->viewport(), option.rect);
        return true;
    }
};

} // namespace

ResultTable::ResultTable(const QString &name) : ItemTree(name)
{
    setHeader(new FlatHeader);
    setItemDelegate(new ValueDelegate(this));
    setRootIsDecorated(false);
    setHorizontalScrollBarPolicy(Qt::ScrollBarAsNeeded);
    setVerticalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    setResult({});
}

void ResultTable::setResult(const ResultSet &result)
{
    const Rows rows = resultSetRows(result);
    auto *fresh = new RowModel(result.columns, this);
    fresh->setRows(rows);
    const std::unique_ptr<QAbstractItemModel> old(model());
    setModel(fresh);

    m_neededWidth = 0;
    for (int column = 0; column < result.columns.size(); ++column) {
        int width = fontMetrics().horizontalAdvance(result.columns.at(column));
        for (const Row &row : rows)
            width =
                std::max(width, fontMetrics().horizontalAdvance(row.cells.value(column).text.left(widestValueColumn)));
        width = std::clamp(width + valuePadding, header()->minimumSectionSize(), widestValueColumn);
        setColumnWidth(column, width);
        m_neededWidth += width;
    }
    fitHeight();
}

void ResultTable::resizeEvent(QResizeEvent *event)
{
    ItemTree::resizeEvent(event);
    fitHeight();
}

void ResultTable::fitHeight()
{
    const int scrollBar = m_neededWidth > width() ? horizontalScrollBar()->sizeHint().height() : 0;
    // A header with no columns has no size.
    const int titles = std::max(header()->sizeHint().height(), 0);
    setFixedHeight(titles + model()->rowCount() * CellLayout::singleLineHeight(font()) + scrollBar);
}

} // namespace migrascope
