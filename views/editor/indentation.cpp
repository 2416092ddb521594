#include "views/editor/indentation.h"

#include "views/editor/brackets.h"
#include "views/editor/highlighter.h"

#include <QRegularExpression>

#include <algorithm>
#include <array>
#include <utility>

namespace migrascope {

namespace {

constexpr int mostLinesSampled = 2000;
constexpr int widestIndentUnit = 8;

/// The line up to `column`, without a comment or spaces at its end.
QString codeBefore(const QTextBlock &block, int column, const Syntax &syntax)
{
    QString code = block.text().left(column);
    const QString marker = syntax.lineComment();
    for (qsizetype at = marker.isEmpty() ? -1 : code.indexOf(marker); at >= 0; at = code.indexOf(marker, at + 1)) {
        if (isInProse(block, static_cast<int>(at)) && !isInProse(block, static_cast<int>(at) - 1))
            code.truncate(at);
    }
    while (code.endsWith(u' ') || code.endsWith(u'\t'))
        code.chop(1);
    return code;
}

QString yamlIndentAfter(const QString &code, const QString &unit)
{
    static const QRegularExpression dashes(QStringLiteral("^ *(?:- +)*"));
    static const QRegularExpression key(QStringLiteral(R"(:(?:\s|$))"));
    static const QRegularExpression opener(QStringLiteral(R"((?::|(?:^|\s)[|>][-+\d]*)$)"));
    // The keys of an item stand under its first key, and the next item under its dash.
    const QString indent =
        code.contains(key) ? QString(dashes.match(code).capturedLength(), u' ') : indentationOf(code);
    return code.contains(opener) ? indent + unit : indent;
}

} // namespace

QString indentationOf(const QString &line)
{
    const auto end = std::ranges::find_if(line, [](QChar each) { return each != u' ' && each != u'\t'; });
    return line.left(end - line.begin());
}

int widthOfText(QStringView text)
{
    int width = 0;
    for (const QChar character : text)
        width += character == u'\t' ? tabWidth - width % tabWidth : 1;
    return width;
}

bool isBlankLine(const QString &line)
{
    return indentationOf(line).size() == line.size();
}

QString indentUnitOf(const QTextDocument &document, Language language)
{
    std::array<int, widestIndentUnit + 1> stepsIn{};
    int tabbed = 0;
    int spaced = 0;
    int previous = 0;
    int sampled = 0;
    for (QTextBlock block = document.begin(); block.isValid() && sampled++ < mostLinesSampled; block = block.next()) {
        const QString line = block.text();
        if (isBlankLine(line))
            continue;
        tabbed += static_cast<int>(line.startsWith(u'\t'));
        spaced += static_cast<int>(line.startsWith(u"  "));
        const int width = widthOfText(indentationOf(line));
        if (const int step = width - std::exchange(previous, width); step > 1 && step <= widestIndentUnit)
            ++stepsIn.at(step);
    }
    if (tabbed > spaced && language != Language::Yaml)
        return QStringLiteral("\t");
    const qsizetype usual = language == Language::Json || language == Language::Yaml ? 2 : 4;
    const qsizetype commonest = std::ranges::max_element(stepsIn) - stepsIn.begin();
    return QString(commonest > 0 ? commonest : usual, u' ');
}

void breakLine(QTextCursor &cursor, const Syntax &syntax)
{
    const QTextDocument &document = *cursor.document();
    const QTextBlock block = document.findBlock(cursor.selectionStart());
    const int column = cursor.selectionStart() - block.position();
    const QString before = block.text().left(column);
    const QString code = codeBefore(block, column, syntax);
    const QString unit = indentUnitOf(document, syntax.language);
    const bool opens = !code.isEmpty() && isOpeningBracket(code.back()) &&
                       isBracketAt(document, block.position() + static_cast<int>(code.size()) - 1);
    const QString outer = indentationOf(before);
    QString indent = opens ? outer + unit : outer;
    if (syntax.language == Language::Yaml && !opens && !code.isEmpty())
        indent = yamlIndentAfter(code, unit);

    cursor.beginEditBlock();
    cursor.removeSelectedText();
    // Indentation that nothing came after is not left behind.
    if (isBlankLine(before))
        cursor.movePosition(QTextCursor::StartOfBlock, QTextCursor::KeepAnchor);
    cursor.insertText(u'\n' + indent);
    if (opens && isClosingBracket(document.characterAt(cursor.position()))) {
        const int inside = cursor.position();
        cursor.insertText(u'\n' + outer);
        cursor.setPosition(inside);
    }
    cursor.endEditBlock();
}

void insertIndent(QTextCursor &cursor, const QString &unit)
{
    const QTextBlock block = cursor.document()->findBlock(cursor.selectionStart());
    const int width = widthOfText(block.text().left(cursor.selectionStart() - block.position()));
    cursor.insertText(unit.mid(width % unit.size()));
}

bool removeIndentBefore(QTextCursor &cursor, const QString &unit)
{
    const int column = cursor.positionInBlock();
    if (cursor.hasSelection() || column == 0 || cursor.block().text().left(column).count(u' ') != column)
        return false;
    cursor.setPosition(cursor.position() - 1 - (column - 1) % static_cast<int>(unit.size()), QTextCursor::KeepAnchor);
    cursor.removeSelectedText();
    return true;
}

void alignClosingBracket(const QTextCursor &cursor)
{
    const QString own = indentationOf(cursor.block().text());
    if (own.size() != cursor.positionInBlock() - 1)
        return;
    const int partner = partnerOfBracket(*cursor.document(), cursor.position() - 1);
    const QString wanted = indentationOf(cursor.document()->findBlock(partner).text());
    if (partner < 0 || wanted == own)
        return;
    QTextCursor indent(cursor.block());
    indent.joinPreviousEditBlock();
    indent.setPosition(cursor.position() - 1, QTextCursor::KeepAnchor);
    indent.insertText(wanted);
    indent.endEditBlock();
}

} // namespace migrascope
