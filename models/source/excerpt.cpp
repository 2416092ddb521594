#include "models/source/excerpt.h"

namespace migrascope {
namespace {

bool isBlank(char byte)
{
    return byte == ' ' || byte == '\t' || byte == '\n' || byte == '\r';
}

/// Walks through a string as it is written, finding each visible character of its value in turn.
/// White space is passed over on both sides, because folding and indentation change it.
class LiteralWalker {
public:
    explicit LiteralWalker(const Span &literal) : m_raw(literal.file->text()), m_at(literal.begin), m_end(literal.end)
    {
        const char opening = m_at < m_end ? m_raw[m_at] : ' ';
        m_hasEscapes = opening == '"';
        if (opening == '"' || opening == '\'') {
            const bool tripled =
                m_raw.mid(m_at, 3) == QByteArray(3, opening) && m_raw.mid(m_end - 3, 3) == QByteArray(3, opening);
            m_at += tripled ? 3 : 1;
        } else if (opening == '|' || opening == '>') {
            while (m_at < m_end && m_raw[m_at] != '\n' && m_raw[m_at] != '\r')
                ++m_at;
        }
    }

    int position() const { return m_at; }

    int find(char wanted)
    {
        while (m_at < m_end) {
            const int start = m_at++;
            if (!m_hasEscapes || m_raw[start] != '\\' || m_at == m_end) {
                if (m_raw[start] == wanted)
                    return start;
            } else if (takeEscape()) {
                return start;
            }
        }
        return m_end;
    }

    void skipContinuationByte()
    {
        if (m_at < m_end && (static_cast<unsigned char>(m_raw[m_at]) & 0xc0) == 0x80)
            ++m_at;
    }

private:
    /// Says whether the escape stands for a visible character of its own.
    bool takeEscape()
    {
        const char letter = m_raw[m_at++];
        const int digits = letter == 'x' ? 2 : letter == 'u' ? 4 : letter == 'U' ? 8 : 0;
        if (digits == 0)
            return !isBlank(letter) && letter != 'n' && letter != 'r' && letter != 't';
        const uint code = m_raw.mid(m_at, digits).toUInt(nullptr, 16);
        m_at = std::min(m_at + digits, m_end);
        return !QChar::isLowSurrogate(code) && (code > ' ' || !isBlank(static_cast<char>(code)));
    }

    const QByteArray &m_raw;
    int m_at;
    int m_end;
    bool m_hasEscapes = false;
};

} // namespace

Excerpt::Excerpt(const Span &verbatim)
    : m_text(verbatim.file->text().mid(verbatim.begin, verbatim.end - verbatim.begin)),
      m_span(verbatim),
      m_runs{{0, verbatim.begin}}
{
}

Excerpt Excerpt::ofString(const Span &literal, const QString &value)
{
    Excerpt excerpt = derived(literal, value.toUtf8());
    if (!literal.isValid())
        return excerpt;
    LiteralWalker walker(literal);
    excerpt.m_runs.push_back({0, walker.position()});
    for (int offset = 0; offset < excerpt.m_text.size(); ++offset) {
        const char byte = excerpt.m_text.at(offset);
        if ((static_cast<unsigned char>(byte) & 0xc0) == 0x80) {
            walker.skipContinuationByte();
            continue;
        }
        if (isBlank(byte))
            continue;
        const int fileOffset = walker.find(byte);
        if (fileOffset - offset != excerpt.m_runs.back().fileOffset - excerpt.m_runs.back().offset)
            excerpt.m_runs.push_back({offset, fileOffset});
    }
    return excerpt;
}

Excerpt Excerpt::derived(const Span &origin, const QByteArray &text)
{
    Excerpt excerpt;
    excerpt.m_span = origin;
    excerpt.m_text = text;
    return excerpt;
}

int Excerpt::fileOffsetOf(int offset) const
{
    const Run &run = *std::prev(std::ranges::upper_bound(m_runs, std::max(offset, 0), {}, &Run::offset));
    return std::clamp(run.fileOffset + offset - run.offset, m_span.begin, m_span.end);
}

Span Excerpt::spanOf(int begin, int end) const
{
    if (m_runs.empty())
        return m_span;
    const int first = fileOffsetOf(begin);
    return {m_span.file, first, end > begin ? std::clamp(fileOffsetOf(end - 1) + 1, first, m_span.end) : first};
}

Excerpt Excerpt::slice(int begin, int end) const
{
    Excerpt part = derived(spanOf(begin, end), m_text.mid(begin, end - begin));
    if (m_runs.empty())
        return part;
    part.m_runs.push_back({0, fileOffsetOf(begin)});
    for (auto run = std::ranges::upper_bound(m_runs, begin, {}, &Run::offset); run != m_runs.end() && run->offset < end;
         ++run)
        part.m_runs.push_back({run->offset - begin, run->fileOffset});
    return part;
}

} // namespace migrascope
