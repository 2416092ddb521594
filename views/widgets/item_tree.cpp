#include "views/widgets/item_tree.h"

#include "views/theme/colors.h"
#include "views/theme/icons.h"
#include "views/widgets/controls.h"

#include <QKeyEvent>
#include <QPainter>

namespace migrascope {

ItemTree::ItemTree(const QString &name)
{
    setAccessibleName(name);
    setFrameShape(NoFrame);
    setIndentation(18);
    setEditTriggers(NoEditTriggers);
    setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    setExpandsOnDoubleClick(false);
    connect(this, &QTreeView::doubleClicked, this, &ItemTree::opened);
}

void ItemTree::setEmptyText(const QString &text)
{
    m_emptyText = text;
    viewport()->update();
}

void ItemTree::paintRowBackground(QPainter &painter, const QRect &area, const QModelIndex &index) const
{
    if (selectionModel()->isSelected(index))
        painter.fillRect(area, selectionTint(palette(), hasFocus()));
}

void ItemTree::drawRow(QPainter *painter, const QStyleOptionViewItem &option, const QModelIndex &index) const
{
    const QRect area(0, option.rect.y(), viewport()->width(), option.rect.height());
    paintRowBackground(*painter, area, index);
    QStyleOptionViewItem bare = option;
    bare.palette.setColor(QPalette::Highlight, Qt::transparent);
    QTreeView::drawRow(painter, bare, index);
    if (hasFocus() && index == currentIndex().siblingAtColumn(0))
        painter->fillRect(0, area.y(), 2, area.height(), palette().color(QPalette::Active, QPalette::Highlight));
}

void ItemTree::drawBranches(QPainter *painter, const QRect &rect, const QModelIndex &index) const
{
    if (!model()->hasChildren(index))
        return;
    const QString name = isExpanded(index) ? QStringLiteral("chevron-down") : QStringLiteral("chevron-right");
    const int firstLine = std::min(rect.height(), fontMetrics().height() + 12);
    paintIcon(*painter, {rect.right() - indentation() + 3, rect.y(), indentation(), firstLine},
              iconNamed(name, Tone::Neutral));
}

void ItemTree::paintEvent(QPaintEvent *event)
{
    QTreeView::paintEvent(event);
    if (model()->rowCount() == 0)
        paintEmptyText(viewport(), m_emptyText);
}

void ItemTree::resizeEvent(QResizeEvent *event)
{
    const bool wasInSight = visualRect(currentIndex()).intersects({{}, event->oldSize()});
    QTreeView::resizeEvent(event);
    if (wasInSight && event->size().height() < event->oldSize().height())
        scrollTo(currentIndex());
}

void ItemTree::keyPressEvent(QKeyEvent *event)
{
    if ((event->key() == Qt::Key_Return || event->key() == Qt::Key_Enter) && currentIndex().isValid())
        emit opened(currentIndex());
    else
        QTreeView::keyPressEvent(event);
}

} // namespace migrascope
