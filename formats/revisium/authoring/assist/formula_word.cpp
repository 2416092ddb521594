#include "formats/revisium/authoring/assist/formula_word.h"

#include <QRegularExpression>

#include <algorithm>

namespace migrascope::revisium {

std::optional<FormulaWord> FormulaWord::at(const Spot &spot)
{
    // After an operand, a slash is a division.
    static const QRegularExpression lead(
        R"((?:(?<![\w)\]\s])\s*(/)|((?:\.\./)*))((?:\w+(?:\[[^\[\]]*\])*\.)*)(\w*)\z)");
    static const QRegularExpression closedText(R"("[^"]*"|'[^']*')");
    static const QRegularExpression step(R"(\w+|\[[^\]]*\])");
    constexpr int longestLead = 300;
    const JsonCursor &cursor = spot.cursor;
    const QList<Path> scopes = spot.scopes();
    if (spot.isKey() || spot.inNode != Path{"x-formula", "expression"} || !cursor.isQuoted || scopes.isEmpty() ||
        spot.offset <= cursor.token.begin)
        return std::nullopt;
    if (const QString open = QString(cursor.typed).remove(closedText); open.contains('"') || open.contains('\''))
        return std::nullopt;

    const QRegularExpressionMatch match = lead.match(cursor.typed.right(longestLead));
    FormulaWord word{.typed = match.captured(4)};
    const qsizetype level = scopes.size() - 1 - match.captured(2).count("../");
    word.object = scopes[match.hasCaptured(1) ? 0 : std::max<qsizetype>(level, 0)];
    for (const QRegularExpressionMatch &each : step.globalMatch(match.captured(3)))
        word.object += each.captured().startsWith('[') ? Path{"items"} : Path{"properties", each.captured()};
    word.isBare = match.captured() == word.typed;

    const QByteArray &text = cursor.token.file->text();
    int end = spot.offset;
    while (end < cursor.token.end && (QChar::fromLatin1(text[end]).isLetterOrNumber() || text[end] == '_') &&
           (text[end] & 0x80) == 0)
        ++end;
    word.span = {cursor.token.file, spot.offset - static_cast<int>(word.typed.size()), end};
    word.isCalled = end < text.size() && text[end] == '(';
    return word;
}

} // namespace migrascope::revisium
