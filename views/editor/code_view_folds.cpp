#include "views/editor/code_view.h"
#include "views/editor/folding.h"
#include "views/theme/colors.h"

#include <QPainter>

#include <utility>

namespace migrascope {

void CodeView::toggleFold(const QTextBlock &line)
{
    if (isFolded(line))
        unfold(*document(), line);
    else
        fold(*document(), line, m_syntax.language);
    leaveFolds();
}

void CodeView::foldAtCursor()
{
    if (const QTextBlock start = foldAround(textCursor().block(), m_syntax.language); start.isValid())
        toggleFold(start);
}

void CodeView::unfoldAtCursor()
{
    unfold(*document(), textCursor().block());
    decorate();
}

void CodeView::setAllFolded(bool areFolded)
{
    if (areFolded)
        foldAll(*document(), m_syntax.language);
    else
        unfoldAll(*document());
    leaveFolds();
    ensureCursorVisible();
}

void CodeView::leaveFolds()
{
    QTextBlock line = textCursor().block();
    while (!line.isVisible())
        line = line.previous();
    if (const int end = line.position() + line.length() - 1; line != textCursor().block())
        setTextCursor(cursorOver(end, end));
    decorate();
}

void CodeView::followCursor()
{
    if (const QTextBlock line = textCursor().block(); !line.isVisible()) {
        unfold(*document(), line);
        ensureCursorVisible();
    }
    decorate();
}

/// Nothing changes out of sight, and no fold passes to another line.
void CodeView::unfoldChanged(int position, int, int added)
{
    const bool changesLines = std::exchange(m_lineCount, blockCount()) != blockCount();
    for (QTextBlock line = document()->findBlock(position); line.isValid() && line.position() <= position + added;
         line = line.next()) {
        if (!line.isVisible() || (changesLines && isFolded(line)))
            unfold(*document(), line);
    }
}

std::pair<QRect, QString> CodeView::foldBadgeOf(const QTextBlock &line) const
{
    constexpr qsizetype longestPreview = 100;
    QString preview;
    for (QTextBlock hidden = line.next(); hidden.isValid() && !hidden.isVisible() && preview.size() < longestPreview;
         hidden = hidden.next())
        preview = (preview + u' ' + hidden.text().left(longestPreview)).simplified();

    const int end = line.position() + line.length() - 1;
    const QRect caret = cursorRect(cursorOver(end, end));
    const QFontMetrics metrics = fontMetrics();
    const int space = metrics.horizontalAdvance(u' ');
    const int room = std::max(viewport()->width() - caret.x() - 4 * space, 2 * space);
    preview = metrics.elidedText(preview.left(longestPreview) + u'…', Qt::ElideRight, room);
    return {{caret.x() + space, caret.y() + 1, metrics.horizontalAdvance(preview) + 2 * space, caret.height() - 2},
            preview};
}

void CodeView::paintFoldBadges()
{
    QPainter painter(viewport());
    painter.setRenderHint(QPainter::Antialiasing);
    forEachVisibleBlock([&](const QTextBlock &line, const QRect &) {
        if (!isFolded(line))
            return;
        const auto [area, preview] = foldBadgeOf(line);
        painter.setPen(Qt::NoPen);
        painter.setBrush(tintOf(Tone::Neutral, palette(), 1.6));
        painter.drawRoundedRect(area, 3, 3);
        painter.setPen(colorOf(Tone::Neutral, palette()));
        painter.drawText(area, Qt::AlignCenter, preview);
    });
}

void CodeView::mousePressEvent(QMouseEvent *event)
{
    const QTextBlock line = cursorForPosition(event->pos()).block();
    if (event->button() == Qt::LeftButton && isFolded(line) && foldBadgeOf(line).first.contains(event->pos()))
        toggleFold(line);
    else
        QPlainTextEdit::mousePressEvent(event);
}

} // namespace migrascope
