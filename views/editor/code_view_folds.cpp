#include "views/editor/code_view.h"
#include "views/editor/folding.h"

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

QRect CodeView::foldBadgeOf(const QTextBlock &line) const
{
    const int end = line.position() + line.length() - 1;
    const QRect caret = cursorRect(cursorOver(end, end));
    const int space = fontMetrics().horizontalAdvance(u' ');
    return {caret.x() + space, caret.y() + 1, 3 * space, caret.height() - 2};
}

void CodeView::mousePressEvent(QMouseEvent *event)
{
    const QTextBlock line = cursorForPosition(event->pos()).block();
    if (event->button() == Qt::LeftButton && isFolded(line) && foldBadgeOf(line).contains(event->pos()))
        toggleFold(line);
    else
        QPlainTextEdit::mousePressEvent(event);
}

} // namespace migrascope
