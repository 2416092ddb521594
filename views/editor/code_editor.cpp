#include "views/editor/code_editor.h"

#include "views/editor/brackets.h"
#include "views/editor/indentation.h"
#include "views/editor/line_edits.h"

#include <QMimeData>

#include <utility>

namespace migrascope {

void CodeEditor::edit(const std::function<void(QTextCursor &)> &change)
{
    if (isReadOnly())
        return;
    QTextCursor cursor = textCursor();
    change(cursor);
    setTextCursor(cursor);
}

QString CodeEditor::indentUnit() const
{
    return indentUnitOf(*document(), syntax().language);
}

void CodeEditor::indent()
{
    edit([this](QTextCursor &cursor) { indentLines(cursor, indentUnit()); });
}

void CodeEditor::unindent()
{
    edit([this](QTextCursor &cursor) { unindentLines(cursor, indentUnit()); });
}

void CodeEditor::toggleComment()
{
    if (const QString marker = syntax().lineComment(); !marker.isEmpty())
        edit([&marker](QTextCursor &cursor) { toggleLineComments(cursor, marker); });
}

void CodeEditor::pressTab()
{
    const QTextCursor selection = textCursor();
    const QString selected = selection.selectedText();
    if (selected.contains(QChar::ParagraphSeparator) || (!selected.isEmpty() && selected == selection.block().text()))
        indent();
    else
        edit([this](QTextCursor &cursor) { insertIndent(cursor, indentUnit()); });
}

/// To the start of the line's text, and from there to the start of the line.
void CodeEditor::goHome(QTextCursor::MoveMode mode)
{
    QTextCursor cursor = textCursor();
    const int text = static_cast<int>(indentationOf(cursor.block().text()).size());
    cursor.setPosition(cursor.block().position() + (cursor.positionInBlock() == text ? 0 : text), mode);
    setTextCursor(cursor);
}

bool CodeEditor::handleEditingKey(const QKeyEvent &event)
{
    const Qt::KeyboardModifiers modifiers = event.modifiers() & ~(Qt::KeypadModifier | Qt::ShiftModifier);
    bool isHandled = modifiers == Qt::NoModifier;
    switch (isHandled ? event.key() : 0) {
    // With Shift, Qt would put in a line separator, which no format takes for a line end.
    case Qt::Key_Return:
    case Qt::Key_Enter:
        edit([this](QTextCursor &cursor) { breakLine(cursor, syntax()); });
        return true;
    case Qt::Key_Tab:
    case Qt::Key_Backtab:
        if (event.key() == Qt::Key_Backtab || event.modifiers().testFlag(Qt::ShiftModifier))
            unindent();
        else
            pressTab();
        return true;
    case Qt::Key_Backspace:
        edit([&](QTextCursor &cursor) { isHandled = removeIndentBefore(cursor, indentUnit()); });
        return isHandled;
    default:
        // Qt deletes on these Emacs keys, which are shortcuts of the window that may be switched off just now.
        return event.matches(QKeySequence::InsertLineSeparator) ||
               (modifiers == Qt::ControlModifier && (event.key() == Qt::Key_D || event.key() == Qt::Key_K));
    }
}

void CodeEditor::keyPressEvent(QKeyEvent *event)
{
    const int key = event->key();
    const bool wasEscaping = key == Qt::Key_Shift ? m_isEscaping : std::exchange(m_isEscaping, key == Qt::Key_Escape);
    const bool isTab = key == Qt::Key_Tab || key == Qt::Key_Backtab;
    if (isTab && (wasEscaping || event->modifiers().testFlag(Qt::ControlModifier))) {
        // NOLINTNEXTLINE(bugprone-parent-virtual-call): QPlainTextEdit would keep the focus.
        QWidget::focusNextPrevChild(key == Qt::Key_Tab && !event->modifiers().testFlag(Qt::ShiftModifier));
    } else if (event->matches(QKeySequence::MoveToStartOfLine)) {
        goHome(QTextCursor::MoveAnchor);
    } else if (event->matches(QKeySequence::SelectStartOfLine)) {
        goHome(QTextCursor::KeepAnchor);
    } else if (isReadOnly() || !handleEditingKey(*event)) {
        typeKey(event);
    }
}

/// A completion writes both quotes of a string, and the user then types the second by habit.
bool CodeEditor::wouldDoubleClosingQuote(const QString &text) const
{
    const QTextCursor cursor = textCursor();
    const QString line = cursor.block().text();
    const QString before = line.left(cursor.positionInBlock());
    return text == u"\"" && !cursor.hasSelection() && line.sliced(before.size()).startsWith(text) &&
           !line.contains(u'\\') && before.count(text) % 2 == 1 && line.count(text) % 2 == 0;
}

void CodeEditor::typeKey(QKeyEvent *event)
{
    const QString text = event->text();
    const bool isText = !text.isEmpty() && text.front().category() != QChar::Other_Control;
    const int revision = document()->revision();
    if (wouldDoubleClosingQuote(text))
        edit([](QTextCursor &cursor) { cursor.movePosition(QTextCursor::NextCharacter); });
    else if (isText && toDocumentText(text) != text)
        edit([&](QTextCursor &cursor) { cursor.insertText(toDocumentText(text)); });
    else
        CodeView::keyPressEvent(event);
    if (!isText || document()->revision() == revision || event->modifiers() == Qt::ControlModifier)
        return;
    if (isClosingBracket(text.back()))
        alignClosingBracket(textCursor());
    emit typed(text);
}

void CodeEditor::inputMethodEvent(QInputMethodEvent *event)
{
    const QString text = event->commitString();
    if (!text.isEmpty())
        event->setCommitString(toDocumentText(text), event->replacementStart(), event->replacementLength());
    CodeView::inputMethodEvent(event);
    if (!text.isEmpty() && !isReadOnly())
        emit typed(text);
}

/// Qt's own turns no-break spaces into spaces, and line separators into line ends.
QMimeData *CodeEditor::createMimeDataFromSelection() const
{
    auto *mime = new QMimeData;
    mime->setText(fromDocumentText(textCursor().selectedText().replace(QChar::ParagraphSeparator, u'\n')));
    return mime;
}

void CodeEditor::insertFromMimeData(const QMimeData *source)
{
    if (!source || !source->hasText())
        return;
    edit([&](QTextCursor &cursor) {
        cursor.beginEditBlock();
        cursor.insertText(toDocumentText(source->text()));
        cursor.endEditBlock();
    });
}

} // namespace migrascope
