#include "models/items/captions.h"
#include "views/changes/ddl_painter.h"
#include "views/changes/ddl_view.h"
#include "views/theme/icons.h"
#include "views/widgets/plain_text.h"

#include <QApplication>
#include <QClipboard>
#include <QKeyEvent>
#include <QMenu>
#include <QScrollBar>
#include <QToolTip>

namespace migrascope {

int DdlView::sideAt(const QPoint &point) const
{
    return point.x() < m_geometry.middle() ? beforeSide : afterSide;
}

DdlView::Target DdlView::targetAt(const QPoint &point) const
{
    const int entry = entryAt(point);
    if (entry < 0)
        return Target::None;
    if (m_listing.at(entry).kind == DdlEntry::Kind::Fold)
        return Target::Toggle;
    bool isOnLink = false;
    if (const DdlRow *row = m_listing.rowAt(entry)) {
        const int side = sideAt(point);
        isOnLink = row->sides[side].number > 0 && point.x() < areaOf(entry, side).x() + m_geometry.gutterWidth();
    } else if (m_listing.headingOf(entry) == entry) {
        if (point.x() < 2 * iconSide)
            return Target::Toggle;
        isOnLink = point.x() >= DdlPainter::placeArea(m_listing.pairAt(entry), areaOf(entry, m_side), font()).x();
    }
    return isOnLink && m_listing.linkAt(entry, sideAt(point)).selection.outline ? Target::Link : Target::None;
}

void DdlView::followCurrent()
{
    if (m_listing.at(m_current).kind == DdlEntry::Kind::Fold)
        toggle(m_current);
    else
        emit followed(m_listing.linkAt(m_current, m_side));
}

void DdlView::copySelection() const
{
    const auto [first, last] = std::minmax(m_anchor, m_current);
    QString text = m_listing.text(first, last, m_side);
    if (text.isEmpty())
        text = m_listing.text(first, last, 1 - m_side);
    QApplication::clipboard()->setText(text);
}

std::optional<int> DdlView::entryAfterKey(int key) const
{
    const int top = m_geometry.areaOf(std::max(m_current, 0)).y();
    switch (key) {
    case Qt::Key_Up:
        return m_current - 1;
    case Qt::Key_Down:
        return m_current + 1;
    case Qt::Key_PageUp:
        return std::min(m_geometry.entryAt(top - verticalScrollBar()->pageStep()), m_current - 1);
    case Qt::Key_PageDown:
        return std::max(m_geometry.entryAt(top + verticalScrollBar()->pageStep()), m_current + 1);
    case Qt::Key_Home:
        return 0;
    case Qt::Key_End:
        return m_listing.size() - 1;
    default:
        return std::nullopt;
    }
}

void DdlView::keyPressEvent(QKeyEvent *event)
{
    const int key = event->key();
    const bool isPlain = !(event->modifiers() & (Qt::ControlModifier | Qt::AltModifier));
    if (m_listing.size() == 0) {
        event->ignore();
    } else if (const std::optional<int> entry = entryAfterKey(key)) {
        moveTo(*entry, event->modifiers().testFlag(Qt::ShiftModifier));
    } else if (isPlain && (key == Qt::Key_Left || key == Qt::Key_Right)) {
        m_side = key == Qt::Key_Left ? beforeSide : afterSide;
        moveTo(m_current, true);
    } else if (isPlain && (key == Qt::Key_N || key == Qt::Key_P)) {
        goToChange(key == Qt::Key_N ? 1 : -1);
    } else if (event->matches(QKeySequence::SelectAll)) {
        m_anchor = m_listing.size() - 1;
        m_current = 0;
        viewport()->update();
        emit moved();
    } else if (m_current >= 0 && event->matches(QKeySequence::Copy)) {
        copySelection();
    } else if (m_current >= 0 && (key == Qt::Key_Return || key == Qt::Key_Enter)) {
        followCurrent();
    } else if (m_current >= 0 && key == Qt::Key_Space) {
        toggle(m_current);
    } else {
        QAbstractScrollArea::keyPressEvent(event);
    }
}

void DdlView::mousePressEvent(QMouseEvent *event)
{
    const int entry = entryAt(event->pos());
    const bool extends = event->modifiers().testFlag(Qt::ShiftModifier);
    const bool isSelected = entry >= std::min(m_anchor, m_current) && entry <= std::max(m_anchor, m_current);
    m_pressed = event->button() == Qt::LeftButton && !extends ? targetAt(event->pos()) : Target::None;
    if (entry < 0 || (event->button() != Qt::LeftButton && isSelected && sideAt(event->pos()) == m_side))
        return;
    m_side = sideAt(event->pos());
    moveTo(entry, extends);
    if (m_pressed == Target::Toggle)
        toggle(entry);
    else if (m_pressed == Target::Link)
        followCurrent();
}

void DdlView::mouseMoveEvent(QMouseEvent *event)
{
    if (event->buttons().testFlag(Qt::LeftButton) && m_pressed == Target::None && m_current >= 0)
        moveTo(m_geometry.entryAt(event->pos().y() + scrolled()), true);
    else
        viewport()->setCursor(targetAt(event->pos()) == Target::None ? Qt::ArrowCursor : Qt::PointingHandCursor);
}

void DdlView::mouseDoubleClickEvent(QMouseEvent *event)
{
    // Where the first click has opened a fold, the second must not follow the line that came out.
    if (event->button() == Qt::LeftButton && m_pressed == Target::None && m_current >= 0 &&
        entryAt(event->pos()) == m_current)
        followCurrent();
}

bool DdlView::viewportEvent(QEvent *event)
{
    if (event->type() != QEvent::ToolTip)
        return QAbstractScrollArea::viewportEvent(event);
    const auto *help = static_cast<QHelpEvent *>(event);
    const int entry = entryAt(help->pos());
    QString text;
    if (const Row *problem = entry < 0 ? nullptr : m_listing.problemAt(entry))
        text = (problem->cells.first().text + u'\n' + problem->cells.first().advice).trimmed();
    else if (targetAt(help->pos()) == Target::Link)
        text = fullLocationOf(m_listing.linkAt(entry, sideAt(help->pos())).span);
    QToolTip::showText(help->globalPos(), plainToolTip(text), viewport());
    return true;
}

void DdlView::contextMenuEvent(QContextMenuEvent *event)
{
    if (m_current < 0)
        return;
    auto *menu = new QMenu(this);
    menu->setAttribute(Qt::WA_DeleteOnClose);
    // Its items are about the entries as they are now.
    connect(this, &DdlView::moved, menu, &QMenu::close);
    const Link link = m_listing.linkAt(m_current, m_side);
    if (link.selection.outline && link.span.isValid())
        menu->addAction(tr("Go to &Source"), this, [this, link] { emit followed(link); });
    menu->addActions(actions());
    menu->addSeparator();
    menu->addAction(tr("&Copy"), this, &DdlView::copySelection);
    for (const int side : {beforeSide, afterSide}) {
        const QString text = m_listing.pairAt(m_current).definition(side);
        menu->addAction(side == beforeSide ? tr("Copy the &Left Definition") : tr("Copy the &Right Definition"), this,
                        [text] { QApplication::clipboard()->setText(text); })
            ->setEnabled(!text.isEmpty());
    }
    menu->addSeparator();
    menu->addAction(tr("Show &Unchanged Lines"), this, [this] { setAllFoldsOpen(true); });
    menu->addAction(tr("&Fold Unchanged Lines"), this, [this] { setAllFoldsOpen(false); });
    const bool isByKey = event->reason() == QContextMenuEvent::Keyboard;
    menu->popup(isByKey ? viewport()->mapToGlobal(areaOf(m_current, m_side).center()) : event->globalPos());
}

} // namespace migrascope
