#include "formats/document/yaml_scanner.h"

#include <algorithm>

namespace migrascope {

bool YamlScanner::isMarker(int offset) const
{
    const char first = at(offset);
    return (first == '-' || first == '.') && isBreak(offset - 1) && at(offset + 1) == first &&
           at(offset + 2) == first && isBlank(offset + 3);
}

int YamlScanner::column(int offset) const
{
    int start = offset;
    while (!isBreak(start - 1))
        --start;
    return offset - start;
}

int YamlScanner::lineEnd(int offset) const
{
    while (!isBreak(offset))
        ++offset;
    return offset;
}

int YamlScanner::skipSpaces(int offset) const
{
    while (at(offset) == ' ' || at(offset) == '\t')
        ++offset;
    return offset;
}

int YamlScanner::nextLineWithText(int offset) const
{
    offset = lineEnd(offset);
    while (offset < size() && isBlank(offset))
        ++offset;
    return offset;
}

/// -1 if there is none before `limit`.
int YamlScanner::closingQuote(int begin, int limit) const
{
    const char quote = at(begin);
    for (int offset = begin + 1; offset < limit; ++offset) {
        if (quote == '"' ? at(offset) == '\\' : at(offset) == quote && at(offset + 1) == quote)
            ++offset;
        else if (at(offset) == quote)
            return offset;
    }
    return -1;
}

int YamlScanner::lastOwnedLineEnd(int begin, int owner) const
{
    int last = begin;
    for (int next = nextLineWithText(last); next < size() && column(next) > owner; next = nextLineWithText(last))
        last = next;
    return lineEnd(last);
}

int YamlScanner::wordEnd(int begin, bool isInFlow) const
{
    if (isQuote(begin)) {
        const int closing = closingQuote(begin, size());
        return closing >= 0 && !m_text.sliced(begin, closing - begin).contains('\n') ? closing + 1 : lineEnd(begin);
    }
    const auto isFlowMark = [&](int offset) { return isInFlow && QByteArrayView(",[]{}").contains(at(offset)); };
    int end = begin;
    for (int offset = begin; !isBreak(offset) && !isComment(offset) && !isFlowMark(offset); ++offset) {
        if (at(offset) == ':' && (isBlank(offset + 1) || isFlowMark(offset + 1)))
            break;
        if (!isBlank(offset))
            end = offset + 1;
    }
    return end;
}

int YamlScanner::colonAfter(int begin, bool isInFlow) const
{
    if (at(begin) == '[' || at(begin) == '{')
        return -1;
    const int next = skipSpaces(wordEnd(begin, isInFlow));
    return at(next) == ':' ? next : -1;
}

int YamlScanner::scalarEnd(int begin, int owner, bool isInFlow) const
{
    int end = wordEnd(begin, isInFlow);
    if (isQuote(begin)) {
        const int closing = isBreak(end) ? closingQuote(begin, size()) : -1;
        return closing >= end && closing < lastOwnedLineEnd(begin, owner) ? closing + 1 : end;
    }
    if (isInFlow)
        return end;
    if (at(begin) == '|' || at(begin) == '>')
        return lastOwnedLineEnd(begin, owner);
    while (at(skipSpaces(end)) == ':')
        end = std::max(skipSpaces(end) + 1, wordEnd(skipSpaces(end) + 1, false));
    for (int next = nextLineWithText(end); next < size(); next = nextLineWithText(end)) {
        if (column(next) <= owner || isComment(next) || colonAfter(next, false) >= 0)
            break;
        end = wordEnd(next, false);
    }
    return end;
}

QString YamlScanner::value(int begin, int end) const
{
    if (at(begin) == '|' || at(begin) == '>')
        begin = std::min(nextLineWithText(begin), end);
    else if (isQuote(begin) && begin < end) {
        const char quote = at(begin);
        const int closing = closingQuote(begin, end);
        QByteArray inner;
        for (int offset = begin + 1; offset < (closing < 0 ? end : closing); ++offset) {
            const bool isEscape = at(offset) == (quote == '"' ? '\\' : quote) && offset + 1 < end;
            offset += isEscape ? 1 : 0;
            const qsizetype letter = isEscape ? QByteArrayView("nrt").indexOf(at(offset)) : -1;
            inner += letter < 0 ? at(offset) : QByteArrayView("\n\r\t").at(letter);
        }
        return QString::fromUtf8(inner);
    }
    return QString::fromUtf8(m_text.mid(begin, end - begin));
}

} // namespace migrascope
