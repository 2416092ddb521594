#include "views/source/gutter.h"

#include "views/source/source_editor.h"
#include "views/theme/colors.h"
#include "views/theme/icons.h"

#include <QHelpEvent>
#include <QPainter>
#include <QTextBlock>
#include <QToolTip>

namespace migrascope {

namespace {

constexpr int gutterPadding = 4;
constexpr int markBarWidth = 3;

} // namespace

Gutter::Gutter(SourceEditor &editor) : QWidget(&editor), m_editor(editor) {}

QSize Gutter::sizeHint() const
{
    const int digits = std::max(2, static_cast<int>(QString::number(m_editor.blockCount()).size()));
    return {iconSide + digits * m_editor.fontMetrics().horizontalAdvance(u'9') + 3 * gutterPadding + markBarWidth, 0};
}

QTextBlock Gutter::blockAt(int y) const
{
    QTextBlock found;
    m_editor.forEachVisibleBlock([&](const QTextBlock &block, const QRect &area) {
        if (y >= area.top() && y <= area.bottom())
            found = block;
    });
    return found;
}

bool Gutter::event(QEvent *event)
{
    if (event->type() != QEvent::ToolTip)
        return QWidget::event(event);
    const auto *help = static_cast<QHelpEvent *>(event);
    const auto marks = m_editor.marksOnLine(blockAt(help->y()).blockNumber());
    QToolTip::showText(help->globalPos(), SourceEditor::toolTipFor(marks), this);
    return true;
}

void Gutter::paintEvent(QPaintEvent *)
{
    QPainter painter(this);
    painter.fillRect(rect(), bandColor(palette()));
    painter.setFont(m_editor.font());
    const int lineHeight = m_editor.fontMetrics().height();
    const std::pair<int, int> marked = m_editor.markedLines();
    m_editor.forEachVisibleBlock([&](const QTextBlock &block, const QRect &area) {
        const int number = block.blockNumber();
        const bool isCurrent = m_editor.hasFocus() && number == m_editor.textCursor().blockNumber();
        painter.setPen(isCurrent ? palette().color(QPalette::Text) : colorOf(Tone::Neutral, palette()));
        painter.drawText(0, area.y(), width() - markBarWidth - gutterPadding, lineHeight, Qt::AlignRight,
                         QString::number(number + 1));
        if (number >= marked.first && number <= marked.second) {
            painter.fillRect(width() - markBarWidth, area.y(), markBarWidth, area.height(),
                             palette().color(QPalette::Active, QPalette::Highlight));
        }
        if (const auto marks = m_editor.marksOnLine(number); !marks.isEmpty()) {
            const auto severityOf = [](const SourceEditor::Mark &mark) { return mark.diagnostic.severity; };
            const Severity gravest = severityOf(*std::ranges::min_element(marks, {}, severityOf));
            paintIcon(painter, {gutterPadding, area.y(), iconSide, lineHeight}, iconOf(symbolOf(gravest)));
        }
    });
}

void Gutter::mousePressEvent(QMouseEvent *event)
{
    const QTextBlock block = blockAt(event->pos().y());
    if (!block.isValid())
        return;
    const auto marks = m_editor.marksOnLine(block.blockNumber());
    QTextCursor cursor(block);
    if (!marks.isEmpty())
        cursor.setPosition(marks.first().range.selectionStart());
    m_editor.setFocus(Qt::MouseFocusReason);
    m_editor.setTextCursor(cursor);
    emit m_editor.pointed();
}

} // namespace migrascope
