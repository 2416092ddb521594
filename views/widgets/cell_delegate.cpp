#include "views/widgets/cell_delegate.h"

#include "views/theme/colors.h"
#include "views/widgets/plain_text.h"
#include "views/widgets/row_view.h"

#include <QHelpEvent>
#include <QPainter>
#include <QToolTip>

namespace migrascope {

namespace {

/// Keeps a message's box off the edge, and a flat list's first column in line with its title.
constexpr int cellInset = 6;

} // namespace

CellDelegate::CellDelegate(RowView *view) : QStyledItemDelegate(view), m_view(view) {}

CellLayout CellDelegate::layoutOf(const QModelIndex &index) const
{
    const bool isInset = index.column() == 0 && (!m_view->rootIsDecorated() || marginAt(index) > 0);
    return {index.data(cellRole).value<Cell>(), m_view->font(), m_view->palette(),
            m_view->widthAt(index) - (isInset ? cellInset : 0), m_view->mostLinesAt(index)};
}

int CellDelegate::marginAt(const QModelIndex &index) const
{
    return m_view->rows().rowAt(index)->kind == Row::Kind::Item ? 0 : 2;
}

void CellDelegate::paint(QPainter *painter, const QStyleOptionViewItem &option, const QModelIndex &index) const
{
    const int margin = marginAt(index);
    QRect area = option.rect.adjusted(0, margin, 0, -margin);
    area.setWidth(m_view->widthAt(index) - (margin > 0 ? cellInset : 0));
    if (index.column() == 0 && !m_view->rootIsDecorated())
        area.setLeft(area.left() + cellInset);
    if (const Tone tone = index.data(cellRole).value<Cell>().tone; tone != Tone::Neutral) {
        painter->fillRect(area, tintOf(tone, m_view->palette()));
        if (margin > 0)
            painter->fillRect(area.x(), area.y(), 2, area.height(), colorOf(tone, m_view->palette()));
    }
    layoutOf(index).paint(*painter, area);
}

QSize CellDelegate::sizeHint(const QStyleOptionViewItem &, const QModelIndex &index) const
{
    const auto cell = index.data(cellRole).value<Cell>();
    const bool isOneLine = cell.advice.isEmpty() && (cell.text.isEmpty() || m_view->mostLinesAt(index) == 1);
    const int height = isOneLine ? CellLayout::singleLineHeight(m_view->font()) : layoutOf(index).height();
    return {0, height + 2 * marginAt(index)};
}

bool CellDelegate::helpEvent(QHelpEvent *event, QAbstractItemView *view, const QStyleOptionViewItem &option,
                             const QModelIndex &index)
{
    if (event->type() != QEvent::ToolTip || !index.isValid())
        return false;
    QStringList lines{index.data(Qt::ToolTipRole).toString()};
    if (const auto cell = index.data(cellRole).value<Cell>(); lines.first().isEmpty() && layoutOf(index).isCut())
        lines << cell.text << cell.note << cell.advice;
    lines.removeAll(QString());
    QToolTip::showText(event->globalPos(), plainToolTip(lines.join(u'\n')), view->viewport(), option.rect);
    return true;
}

} // namespace migrascope
