#include "views/source/text_positions.h"

#include <QTextBlock>
#include <QTextDocument>

namespace migrascope {

QString documentTextOf(const SourceFile &file)
{
    QString text;
    text.reserve(file.text().size());
    for (int line = 1; line <= file.lineCount(); ++line) {
        if (line > 1)
            text += u'\n';
        // Decoding drops a byte order mark at the start of any line, which would shift that line by one.
        if (QByteArrayView(file.text()).sliced(file.offsetAt({line, 1})).startsWith("\xef\xbb\xbf"))
            text += QChar::ByteOrderMark;
        text += file.lineText(line);
    }
    for (QChar &character : text) {
        const char16_t unit = character.unicode();
        const bool startsBlock = unit == QChar::ParagraphSeparator || unit == 0xfdd0 || unit == 0xfdd1;
        // These reorder what is shown, so that a statement can look like a comment.
        const bool overridesOrder = (unit >= 0x202a && unit <= 0x202e) || (unit >= 0x2066 && unit <= 0x2069);
        if (startsBlock || overridesOrder)
            character = QChar::ReplacementCharacter;
    }
    return text;
}

int documentPosition(const QTextDocument &document, const SourceFile &file, int offset)
{
    const Position position = file.positionAt(offset);
    const QTextBlock block = document.findBlockByNumber(position.line - 1);
    if (!block.isValid())
        return document.characterCount() - 1;
    const QString text = block.text();
    int units = 0;
    for (int column = 1; column < position.column && units < text.size(); ++column)
        units += text.at(units).isHighSurrogate() ? 2 : 1;
    return block.position() + units;
}

int fileOffset(const QTextDocument &document, const SourceFile &file, int position)
{
    const QTextBlock block = document.findBlock(position);
    const QString before = block.text().left(position - block.position());
    const auto codePoints = std::ranges::count_if(before, [](QChar unit) { return !unit.isLowSurrogate(); });
    return file.offsetAt({block.blockNumber() + 1, static_cast<int>(codePoints) + 1});
}

} // namespace migrascope
