#include "views/drafts/document_text.h"

#include "models/source/line_matching.h"

namespace migrascope {
namespace {

constexpr std::u16string_view unshowable =
    u"\u2029\ufdd0\ufdd1\ufeff\u202a\u202b\u202c\u202d\u202e\u2066\u2067\u2068\u2069";
/// From here on, Unicode keeps code points for a program's own use.
constexpr char16_t firstStandIn = 0xfde0;

bool isStandIn(QChar character)
{
    return character.unicode() >= firstStandIn && character.unicode() < firstStandIn + unshowable.size();
}

QByteArray utf8Of(QString text)
{
    if (std::ranges::any_of(std::as_const(text), isStandIn)) {
        for (QChar &character : text)
            character = isStandIn(character) ? QChar(unshowable[character.unicode() - firstStandIn]) : character;
    }
    return text.toUtf8();
}

/// What stands between a line's text and the next line.
QByteArray endOfLine(const SourceFile &file, int line)
{
    const int end = file.offsetAt({line, std::numeric_limits<int>::max()});
    return file.text().mid(end, file.offsetAt({line + 1, 1}) - end);
}

bool mixesLineEnds(const SourceFile &file)
{
    const QByteArray &text = file.text();
    if (!text.contains('\r'))
        return false;
    const qsizetype pairs = text.count("\r\n");
    return static_cast<int>(pairs > 0) + static_cast<int>(text.count('\n') > pairs) +
               static_cast<int>(text.count('\r') > pairs) >
           1;
}

QList<QByteArray> lineEndsFor(const QStringList &lines, const SourceFile &model)
{
    QList<QByteArray> ends(lines.size(), model.lineEnding());
    QList<LineHunk> hunks = differingLines(documentLinesOf(model), lines);
    hunks.append({model.lineCount(), 0, lines.size(), 0});
    qsizetype before = 0;
    qsizetype after = 0;
    for (const LineHunk &hunk : std::as_const(hunks)) {
        // A line that was changed in place keeps its end too.
        for (; after < hunk.after + std::min(hunk.afterCount, hunk.beforeCount); ++after, ++before) {
            if (before + 1 < model.lineCount())
                ends[after] = endOfLine(model, static_cast<int>(before + 1));
        }
        before = hunk.before + hunk.beforeCount;
        after = hunk.after + hunk.afterCount;
    }
    return ends;
}

} // namespace

QStringList documentLinesOf(const SourceFile &file)
{
    QStringList lines;
    lines.reserve(file.lineCount());
    for (int line = 1; line <= file.lineCount(); ++line) {
        // Decoding drops a byte order mark at the start of any line.
        const bool startsWithMark =
            QByteArrayView(file.text()).sliced(file.offsetAt({line, 1})).startsWith("\xef\xbb\xbf");
        QString text = startsWithMark ? QChar(QChar::ByteOrderMark) + file.lineText(line) : file.lineText(line);
        for (QChar &character : text) {
            const size_t found = character.unicode() < 0x2000 ? unshowable.npos : unshowable.find(character.unicode());
            if (found != unshowable.npos)
                character = QChar(static_cast<char16_t>(firstStandIn + found));
        }
        lines << text;
    }
    return lines;
}

QByteArray fileTextOf(const QString &rawText, const SourceFile &model)
{
    if (!mixesLineEnds(model))
        return utf8Of(QString(rawText).replace(QChar::ParagraphSeparator, QString::fromLatin1(model.lineEnding())));
    const QStringList lines = rawText.split(QChar::ParagraphSeparator);
    const QList<QByteArray> ends = lineEndsFor(lines, model);
    QByteArray text;
    for (qsizetype i = 0; i < lines.size(); ++i)
        text += utf8Of(lines.at(i)) + (i + 1 < lines.size() ? ends.at(i) : QByteArray());
    return text;
}

bool holdsStandIn(const SourceFile &file)
{
    return file.text().contains("\xef\xb7") && std::ranges::any_of(QString::fromUtf8(file.text()), isStandIn);
}

} // namespace migrascope
