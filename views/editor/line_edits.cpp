#include "views/editor/line_edits.h"

#include "views/editor/indentation.h"

#include <QTextBlock>

#include <algorithm>
#include <functional>

namespace migrascope {

namespace {

/// Blank lines count only where there are no others. A selection that stops at the start of a line leaves it out.
QList<QTextBlock> linesUnder(const QTextCursor &cursor)
{
    QList<QTextBlock> lines;
    const int last = std::max(cursor.selectionStart(), cursor.selectionEnd() - 1);
    const QTextBlock first = cursor.document()->findBlock(cursor.selectionStart());
    for (QTextBlock block = first; block.isValid() && block.position() <= last; block = block.next()) {
        if (!isBlankLine(block.text()))
            lines << block;
    }
    return lines.isEmpty() ? QList<QTextBlock>{first} : lines;
}

struct LineChange {
    qsizetype column = 0;
    qsizetype removed = 0;
    QString added{};
};

void changeLines(QTextCursor &cursor, const std::function<LineChange(const QString &)> &changeOf)
{
    const QTextBlock first = cursor.document()->findBlock(cursor.selectionStart());
    const bool selectsFromLineStart = cursor.hasSelection() && cursor.selectionStart() == first.position();
    QTextCursor writer = cursor;
    writer.beginEditBlock();
    for (const QTextBlock &block : linesUnder(cursor)) {
        const LineChange change = changeOf(block.text());
        writer.setPosition(block.position() + static_cast<int>(change.column));
        writer.setPosition(writer.position() + static_cast<int>(change.removed), QTextCursor::KeepAnchor);
        writer.insertText(change.added);
    }
    writer.endEditBlock();
    if (!selectsFromLineStart)
        return;
    const bool runsForward = cursor.anchor() <= cursor.position();
    const int end = cursor.selectionEnd();
    cursor.setPosition(runsForward ? first.position() : end);
    cursor.setPosition(runsForward ? end : first.position(), QTextCursor::KeepAnchor);
}

} // namespace

void indentLines(QTextCursor &cursor, const QString &unit)
{
    changeLines(cursor, [&unit](const QString &) { return LineChange{0, 0, unit}; });
}

void unindentLines(QTextCursor &cursor, const QString &unit)
{
    changeLines(cursor, [&unit](const QString &line) {
        const QString indent = indentationOf(line);
        qsizetype count = 0;
        while (count < indent.size() && widthOfText(indent.left(count)) < widthOfText(unit))
            ++count;
        return LineChange{0, count};
    });
}

void toggleLineComments(QTextCursor &cursor, const QString &marker)
{
    bool areComments = true;
    qsizetype column = std::numeric_limits<qsizetype>::max();
    for (const QTextBlock &block : linesUnder(cursor)) {
        const qsizetype indent = indentationOf(block.text()).size();
        areComments = areComments && block.text().sliced(indent).startsWith(marker);
        column = std::min(column, indent);
    }
    const QString spaced = marker + u' ';
    changeLines(cursor, [&](const QString &line) {
        if (!areComments)
            return LineChange{column, 0, spaced};
        const qsizetype indent = indentationOf(line).size();
        return LineChange{indent, line.sliced(indent).startsWith(spaced) ? spaced.size() : marker.size()};
    });
}

} // namespace migrascope
