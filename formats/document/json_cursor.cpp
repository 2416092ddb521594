#include "formats/document/json_cursor.h"

#include "formats/document/document.h"

#include <algorithm>
#include <string_view>
#include <utility>

namespace migrascope {
namespace {

class LenientJsonReader {
public:
    LenientJsonReader(const Span &span, int offset)
        : m_span(span), m_text(span.file->text()), m_offset(offset), m_at(span.begin)
    {
    }

    JsonCursor read()
    {
        m_cursor.token = {m_span.file, m_offset, m_offset};
        m_cursor.root = readValue();
        return std::move(m_cursor);
    }

private:
    bool isOneOf(int at, std::string_view set) const
    {
        return at < m_span.end && set.find(m_text[at]) != std::string_view::npos;
    }

    int skipped(int at, std::string_view set = " \t\r\n") const
    {
        while (isOneOf(at, set))
            ++at;
        return at;
    }

    int wordEnd(int at) const
    {
        while (at < m_span.end && !isOneOf(at, " \t\r\n,:[]{}\""))
            ++at;
        return at;
    }

    /// A string that is still open would take the quote of the next one for its end, so it ends at the cursor's word.
    int scalarEnd(int begin) const
    {
        if (!isOneOf(begin, "\""))
            return wordEnd(begin);
        int end = begin + 1;
        while (end < m_span.end && !isOneOf(end, "\"\r\n"))
            end += isOneOf(end, "\\") && end + 1 < m_span.end && !isOneOf(end + 1, "\r\n") ? 2 : 1;
        const int after = skipped(end + 1, " \t");
        const bool isClosed = isOneOf(end, "\"");
        const bool holdsCursor = m_offset > begin && m_offset <= end;
        if (holdsCursor && (!isClosed || (after < m_span.end && !isOneOf(after, ",:]}\r\n\""))))
            return std::min(wordEnd(m_offset), end);
        return isClosed ? end + 1 : end;
    }

    bool isKeyAt(int begin) const { return !isOneOf(begin, "[{") && isOneOf(skipped(scalarEnd(begin)), ":"); }

    void mark(JsonCursor::Place place, const Span &token)
    {
        m_cursor.place = place;
        m_cursor.path = m_path;
        m_cursor.token = token;
        const int next = skipped(token.end);
        m_cursor.hasColonAfter = isOneOf(next, ":");
        m_cursor.needsCommaAfter = next < m_span.end && !isOneOf(next, m_isInMap ? ",:]}[{" : ",:]}");
    }

    /// Steps to the next token, and marks the cursor if it is in the space before it.
    void skipSpace(JsonCursor::Place place)
    {
        const int begin = std::exchange(m_at, skipped(m_at));
        if (m_cursor.place == JsonCursor::Place::Nowhere && m_offset >= begin && m_offset <= m_at)
            mark(place, {m_span.file, m_offset, m_offset});
    }

    QString unquoted(int begin, int end) const
    {
        const QByteArray inside = m_text.mid(begin, end - begin);
        if (!inside.contains('\\'))
            return QString::fromUtf8(inside);
        const Document string = parseJson(Span::whole(SourceFile::fromBytes({}, '"' + inside + '"')));
        return string.error ? QString::fromUtf8(inside) : string.root.text;
    }

    Node readScalar(JsonCursor::Place place)
    {
        const int begin = std::exchange(m_at, scalarEnd(m_at));
        const bool isQuoted = isOneOf(begin, "\"");
        const bool isClosed = isQuoted && m_at > begin + 1 && isOneOf(m_at - 1, "\"");
        const int first = isQuoted ? begin + 1 : begin;
        const int past = isClosed ? m_at - 1 : m_at;
        Node value{.kind = Node::Kind::Text, .span = {m_span.file, begin, m_at}, .text = unquoted(first, past)};
        if (m_offset >= begin && m_offset <= past) {
            mark(place, value.span);
            m_cursor.text = value.text;
            m_cursor.typed = unquoted(first, std::max(first, m_offset));
            m_cursor.isQuoted = isQuoted;
        }
        if (const Document word = isQuoted ? Document() : parseJson(value.span); word.root.exists())
            return word.root;
        return value;
    }

    /// Missing if none starts here.
    Node readValue(bool mayBeKey = false)
    {
        skipSpace(JsonCursor::Place::Value);
        if (m_at >= m_span.end || isOneOf(m_at, ",:]}") || (mayBeKey && isKeyAt(m_at)))
            return {};
        if (!isOneOf(m_at, "[{"))
            return readScalar(JsonCursor::Place::Value);
        if (m_offset <= m_at && m_cursor.path == m_path)
            m_cursor.place = JsonCursor::Place::Nowhere;
        if (++m_depth >= maximumDocumentDepth) {
            m_at = m_span.end;
            return {};
        }
        Node value{.kind = isOneOf(m_at, "{") ? Node::Kind::Map : Node::Kind::List, .span = {m_span.file, m_at, m_at}};
        ++m_at;
        const bool wasInMap = std::exchange(m_isInMap, value.isMap());
        readChildren(value);
        m_isInMap = wasInMap;
        value.span.end = m_at;
        --m_depth;
        return value;
    }

    void readChildren(Node &parent)
    {
        for (bool mayStart = true; m_at <= m_span.end;) {
            const int next = skipped(m_at);
            // Someone who opens a new line means to write there, comma or not.
            const bool isOnNewLine =
                m_offset > m_at && m_offset <= next && m_text.mid(m_at, m_offset - m_at).contains('\n');
            if (parent.isMap() && (mayStart || isOnNewLine))
                skipSpace(JsonCursor::Place::Key);
            else if (mayStart && (next >= m_span.end || isOneOf(next, ",]}")))
                readChild(parent, {});
            if (next >= m_span.end || isOneOf(next, "]}")) {
                // A brace also ends a list that lacks its bracket.
                m_at = next >= m_span.end || (parent.isList() && isOneOf(next, "}")) ? next : next + 1;
                return;
            }
            mayStart = isOneOf(next, ",");
            if (isOneOf(next, ",:"))
                m_at = next + 1;
            else if (parent.isMap())
                readMember(parent, next);
            else
                readChild(parent, {});
        }
    }

    void readMember(Node &map, int begin)
    {
        m_at = begin;
        const Node key = isOneOf(begin, "[{") ? Node{.kind = Node::Kind::Text} : readScalar(JsonCursor::Place::Key);
        if (const int next = skipped(m_at); isOneOf(next, ":"))
            m_at = next + 1;
        else if (!isOneOf(next, "[{"))
            return;
        readChild(map, key);
    }

    void readChild(Node &parent, const Node &key)
    {
        m_path << (parent.isMap() ? key.text : QString::number(parent.children.size()));
        Node child = readValue(parent.isMap());
        m_path.removeLast();
        child.key = key.text;
        child.keySpan = key.span;
        if (child.exists())
            parent.children.push_back(std::move(child));
    }

    const Span &m_span;
    const QByteArray &m_text;
    int m_offset;
    int m_at;
    int m_depth = 0;
    bool m_isInMap = false;
    QStringList m_path;
    JsonCursor m_cursor;
};

} // namespace

JsonCursor JsonCursor::at(const Span &span, int offset)
{
    return LenientJsonReader(span, std::clamp(offset, 0, static_cast<int>(span.file->text().size()))).read();
}

} // namespace migrascope
