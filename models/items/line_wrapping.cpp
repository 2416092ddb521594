#include "models/items/line_wrapping.h"

#include <algorithm>

namespace migrascope {

namespace {

constexpr char16_t firstWideCharacter = 0x1100;
constexpr int hangingIndent = 4;

int cellsOf(char16_t unit)
{
    if (unit < firstWideCharacter)
        return unit == u'\t' ? tabWidth : 1;
    return QChar::isLowSurrogate(unit) ? 0 : 2;
}

} // namespace

int textWidth(QStringView text)
{
    int width = 0;
    for (const char16_t *unit = text.utf16(), *end = unit + text.size(); unit != end; ++unit)
        width += cellsOf(*unit);
    return width;
}

WrappedLine wrapLine(QStringView text, int width)
{
    const char16_t *units = text.utf16();
    const int size = static_cast<int>(text.size());
    int blanks = 0;
    while (blanks < size && (units[blanks] == u' ' || units[blanks] == u'\t'))
        ++blanks;

    WrappedLine line{.indent = std::min(textWidth(text.first(blanks)) + hangingIndent, width / 3)};
    int start = 0;
    do {
        int room = start == 0 ? width : width - line.indent;
        int end = start;
        int lastBreak = start;
        while (end < size && (end == start || cellsOf(units[end]) <= std::max(room, 0))) {
            room -= cellsOf(units[end]);
            if (end >= blanks && (units[end] == u' ' || units[end] == u','))
                lastBreak = end + 1;
            ++end;
        }
        if (end < size && units[end] == u' ')
            ++end;
        else if (end < size && lastBreak > start)
            end = lastBreak;
        line.pieces.append({start, end - start});
        start = end;
    } while (start < size);
    return line;
}

} // namespace migrascope
