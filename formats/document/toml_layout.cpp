#include "formats/document/toml_layout.h"

namespace migrascope {

int TomlLayout::lineBegin(int offset) const
{
    return offset <= 0 ? 0 : static_cast<int>(m_text.lastIndexOf('\n', offset - 1)) + 1;
}

int TomlLayout::lineEnd(int offset) const
{
    const auto feed = static_cast<int>(m_text.indexOf('\n', offset));
    if (feed < 0)
        return static_cast<int>(m_text.size());
    return feed > 0 && m_text[feed - 1] == '\r' ? feed - 1 : feed;
}

int TomlLayout::nextLine(int offset) const
{
    const qsizetype feed = m_text.indexOf('\n', offset);
    return static_cast<int>(feed < 0 ? m_text.size() : feed + 1);
}

int TomlLayout::pastSpaces(int offset) const
{
    while (offset < m_text.size() && (m_text[offset] == ' ' || m_text[offset] == '\t'))
        ++offset;
    return offset;
}

QString TomlLayout::indentAt(int offset) const
{
    const int begin = lineBegin(offset);
    return span(begin, pastSpaces(begin)).text();
}

bool TomlLayout::endsLine(int offset) const
{
    const int at = pastSpaces(offset);
    return at >= m_text.size() || QByteArrayView("\r\n#").contains(m_text[at]);
}

int TomlLayout::endOfTextBefore(int offset) const
{
    for (int begin = lineBegin(offset); begin > 0;) {
        begin = lineBegin(begin - 1);
        if (!isBlankLine(begin))
            return lineEnd(begin);
    }
    return 0;
}

int TomlLayout::nextToken(int offset) const
{
    while (offset < m_text.size() && endsLine(offset))
        offset = nextLine(offset);
    return pastSpaces(offset);
}

int TomlLayout::pastComma(int offset) const
{
    const int at = nextToken(offset);
    return at < m_text.size() && m_text[at] == ',' ? at + 1 : offset;
}

int TomlLayout::beginWithComments(int offset) const
{
    int begin = lineBegin(offset);
    while (begin > 0 && isCommentLine(lineBegin(begin - 1)))
        begin = lineBegin(begin - 1);
    return begin;
}

Span TomlLayout::blockOf(const TomlNode &section) const
{
    const int last = section.end();
    int comment = last;
    while (isCommentLine(nextLine(comment)))
        comment = nextLine(comment);
    return span(beginWithComments(section.entryBegin), lineEnd(isBlankLine(nextLine(comment)) ? comment : last));
}

} // namespace migrascope
