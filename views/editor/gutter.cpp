#include "views/editor/gutter.h"

#include "views/editor/code_view.h"
#include "views/editor/folding.h"
#include "views/theme/colors.h"
#include "views/theme/icons.h"

#include <QCoreApplication>
#include <QHelpEvent>
#include <QPainter>
#include <QToolTip>

namespace migrascope {

namespace {

constexpr int gutterPadding = 3;
constexpr int markBarWidth = 3;
constexpr int foldWidth = 14;
constexpr int markColumnEnd = gutterPadding + iconSide;

} // namespace

Gutter::Gutter(CodeView &view) : QWidget(&view), m_view(view)
{
    setMouseTracking(true);
}

QSize Gutter::sizeHint() const
{
    const int digits = std::max(2, static_cast<int>(QString::number(m_view.blockCount()).size()));
    const int numbers = digits * m_view.fontMetrics().horizontalAdvance(u'9');
    return {markColumnEnd + gutterPadding + numbers + foldWidth + markBarWidth, 0};
}

int Gutter::foldColumn() const
{
    return width() - markBarWidth - foldWidth;
}

QTextBlock Gutter::blockAt(int y) const
{
    QTextBlock found;
    m_view.forEachVisibleBlock([&](const QTextBlock &block, const QRect &area) {
        if (y >= area.top() && y <= area.bottom())
            found = block;
    });
    return found;
}

bool Gutter::event(QEvent *event)
{
    if (event->type() == QEvent::Wheel)
        return QCoreApplication::sendEvent(m_view.viewport(), event);
    if (event->type() != QEvent::ToolTip)
        return QWidget::event(event);
    const auto *help = static_cast<QHelpEvent *>(event);
    QToolTip::showText(help->globalPos(), m_view.marginOf(blockAt(help->y())).toolTip, this);
    return true;
}

void Gutter::paintEvent(QPaintEvent *)
{
    QPainter painter(this);
    painter.fillRect(rect(), bandColor(palette()));
    painter.setFont(m_view.font());
    m_view.forEachVisibleBlock([&](const QTextBlock &line, const QRect &area) { paintLine(painter, line, area); });
}

void Gutter::paintLine(QPainter &painter, const QTextBlock &line, const QRect &area) const
{
    const int height = m_view.fontMetrics().height();
    const bool isCurrent = m_view.hasFocus() && line == m_view.textCursor().block();
    painter.setPen(isCurrent ? palette().color(QPalette::Text) : colorOf(Tone::Neutral, palette()));
    painter.drawText(0, area.y(), foldColumn(), height, Qt::AlignRight, QString::number(line.blockNumber() + 1));

    const CodeView::Margin margin = m_view.marginOf(line);
    paintIcon(painter, {gutterPadding, area.y(), iconSide, height}, margin.icon);
    if (margin.hasBar) {
        painter.fillRect(width() - markBarWidth, area.y(), markBarWidth, area.height(),
                         palette().color(QPalette::Active, QPalette::Highlight));
    }
    constexpr int side = 11;
    const QRect arrow(foldColumn() + 2, area.y() + (height - side) / 2, side, side);
    if (isFolded(line))
        iconNamed(QStringLiteral("chevron-right")).paint(&painter, arrow);
    else if (canFold(line, m_view.syntax().language))
        iconNamed(QStringLiteral("chevron-down"), Tone::Neutral).paint(&painter, arrow);
}

void Gutter::mousePressEvent(QMouseEvent *event)
{
    const QTextBlock line = blockAt(event->pos().y());
    if (!line.isValid() || event->button() != Qt::LeftButton)
        return;
    m_view.setFocus(Qt::MouseFocusReason);
    if (event->pos().x() >= foldColumn() && (isFolded(line) || canFold(line, m_view.syntax().language))) {
        m_view.toggleFold(line);
    } else if (event->pos().x() < markColumnEnd && !m_view.marginOf(line).icon.isNull()) {
        emit m_view.marginClicked(line);
    } else {
        m_draggedFrom = line.blockNumber();
        selectLinesTo(line);
    }
}

void Gutter::mouseMoveEvent(QMouseEvent *event)
{
    const QTextBlock line = blockAt(event->pos().y());
    const bool isOnAction = event->pos().x() < markColumnEnd && m_view.marginOf(line).offersAction;
    setCursor(isOnAction ? Qt::PointingHandCursor : Qt::ArrowCursor);
    if (event->buttons().testFlag(Qt::LeftButton) && m_draggedFrom >= 0)
        selectLinesTo(m_view.cursorForPosition({0, event->pos().y()}).block());
}

void Gutter::selectLinesTo(const QTextBlock &line)
{
    const QTextBlock from = m_view.document()->findBlockByNumber(m_draggedFrom);
    m_view.setTextCursor(line < from ? m_view.cursorOver(from.position() + from.length(), line.position())
                                     : m_view.cursorOver(from.position(), line.position() + line.length()));
}

} // namespace migrascope
