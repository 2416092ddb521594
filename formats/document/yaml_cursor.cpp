#include "formats/document/yaml_cursor.h"

#include "formats/document/document.h"
#include "formats/document/yaml_scanner.h"

#include <algorithm>
#include <utility>

namespace migrascope {
namespace {

/// Reads any text as the YAML that it is most like. A cursor in white space counts as an empty word.
class YamlSketcher {
public:
    using Place = YamlCursor::Place;

    YamlSketcher(const SourceFilePtr &file, int offset)
        : m_file(file), m_text(file->text()), m_cursor(std::clamp(offset, 0, m_text.size()))
    {
        m_found.word = {file, m_cursor, m_cursor};
    }

    YamlCursor read()
    {
        skipGap(false);
        m_found.root = block(-1);
        return std::move(m_found);
    }

private:
    bool atEnd() const { return m_at >= m_text.size() && !atEmptyWord(); }
    bool atEmptyWord() const
    {
        if (m_isFound || m_at != m_cursor)
            return false;
        const int next = m_text.skipSpaces(m_at);
        return m_text.isBreak(next) || (next > m_at && m_text.isComment(next)) ||
               (m_flowDepth > 0 && QByteArrayView(",]}").contains(m_text.at(next)));
    }

    /// Passes over white space, comments, anchors and tags.
    void skipGap(bool staysOnLine)
    {
        while (m_at < m_text.size() && !atEmptyWord() && !(staysOnLine && m_text.isBreak(m_at))) {
            if (m_text.isComment(m_at)) {
                finishLine();
            } else if (m_text.isMarker(m_at) || m_text.at(m_at) == '&' || m_text.at(m_at) == '!') {
                while (!m_text.isBlank(m_at))
                    ++m_at;
            } else if (m_text.isBlank(m_at)) {
                ++m_at;
            } else {
                return;
            }
        }
    }

    /// Takes the text as far as `end` for one word.
    Node word(int end, Place place, int indent)
    {
        const int begin = std::exchange(m_at, end);
        Node node{.kind = begin == end ? Node::Kind::Null : Node::Kind::Text, .span = {m_file, begin, end}};
        node.text = m_text.value(begin, end);
        if (m_isFound || m_cursor < begin || m_cursor > end)
            return node;
        m_isFound = true;
        const char first = begin == end ? ' ' : m_text.at(begin);
        m_found = {.place = place,
                   .path = m_path,
                   .word = node.span,
                   .text = node.text,
                   .typed = m_text.value(begin, m_cursor),
                   .style = QByteArrayView("\"'|>").contains(first) ? first : '\0',
                   .hasColon = place == Place::Key && m_text.at(m_text.skipSpaces(end)) == ':',
                   .needsSpace = m_text.at(begin - 1) == ':' || m_text.at(begin - 1) == '-',
                   .isInFlow = m_flowDepth > 0,
                   .indent = place == Place::Value ? indent : m_text.column(begin),
                   .route = m_route};
        return node;
    }

    Node scalar(int owner, Place place)
    {
        if (atEmptyWord())
            return word(m_at, place, owner);
        const int end = m_text.scalarEnd(m_at, owner, m_flowDepth > 0);
        // Spaces and blank lines that the user has just typed belong to the scalar that they go on with.
        const bool isBlock = m_text.at(m_at) == '|' || m_text.at(m_at) == '>';
        const bool goesOn = !m_text.isQuote(m_at) && m_cursor > end && isWhiteUpToCursor(end) &&
                            (isBlock ? m_text.column(m_cursor) > owner : m_cursor <= m_text.lineEnd(end));
        return word(goesOn ? m_cursor : end, place, owner);
    }

    bool isWhiteUpToCursor(int offset) const
    {
        while (offset < m_cursor && m_text.isBlank(offset))
            ++offset;
        return offset == m_cursor && m_text.isBreak(m_text.skipSpaces(offset));
    }

    template <typename Read>
    void addChild(Node &parent, const Node &key, const Read &read)
    {
        m_path += parent.isList() ? YamlCursor::item.toString() : key.text;
        m_route += static_cast<int>(parent.children.size());
        Node child;
        if (m_path.size() < maximumDocumentDepth) {
            child = read();
        } else {
            m_at = m_text.size();
            m_isFound = true;
        }
        m_path.removeLast();
        m_route.removeLast();
        child.key = key.text;
        child.keySpan = key.span;
        parent.span.end = std::max({parent.span.end, key.span.end, child.span.end});
        parent.children.push_back(std::move(child));
    }

    Node nothing() const { return {.kind = Node::Kind::Null, .span = {m_file, m_at, m_at}}; }
    Node opened(Node::Kind kind) const { return {.kind = kind, .span = {m_file, m_at, m_at}}; }
    bool atFlow() const { return m_text.at(m_at) == '[' || m_text.at(m_at) == '{'; }

    /// What begins a line, or follows a dash.
    Node block(int owner)
    {
        if (atEnd())
            return nothing();
        if (atFlow())
            return flow(owner);
        if (m_text.isDash(m_at))
            return list();
        if (m_text.colonAfter(m_at, false) >= 0 || isAboveKey())
            return map();
        if (const int next = m_text.nextLineWithText(m_at); atEmptyWord() && m_text.isDash(next) && owner < 0) {
            word(m_at, Place::KeyOrValue, owner);
            skipGap(false);
            return list();
        }
        const bool isWord = !m_text.isQuote(m_at) && m_text.at(m_at) != '|' && m_text.at(m_at) != '>';
        return isWord ? word(m_text.wordEnd(m_at, false), Place::KeyOrValue, owner) : scalar(owner, Place::KeyOrValue);
    }

    /// A lone word is a key without its colon if a key stands right below it.
    bool isAboveKey() const
    {
        int next = m_text.nextLineWithText(m_at);
        while (m_text.isComment(next))
            next = m_text.nextLineWithText(next);
        return next < m_text.size() && m_text.column(next) == m_text.column(m_at) && !m_text.isDash(next) &&
               m_text.colonAfter(next, false) >= 0;
    }

    /// A cursor on a blank line at the margin ends nothing that goes on below it.
    void passIdleCursor(int column)
    {
        if (!atEmptyWord() || m_text.column(m_at) >= column)
            return;
        const int next = m_text.nextLineWithText(m_at);
        if (next < m_text.size() && m_text.column(next) >= column) {
            m_isFound = true;
            skipGap(false);
        }
    }

    Node list()
    {
        Node node = opened(Node::Kind::List);
        const int column = m_text.column(m_at);
        while (!atEnd() && m_text.column(m_at) >= column) {
            if (m_text.isDash(m_at)) {
                ++m_at;
                addChild(node, {}, [&] { return item(column); });
            } else if (m_text.column(m_at) == column && m_mapColumn == column) {
                break;
            } else {
                strayLine(column);
            }
            skipGap(false);
            passIdleCursor(column);
        }
        return node;
    }

    /// A line of a list that has no dash.
    void strayLine(int column)
    {
        word(m_text.wordEnd(m_at, false), m_text.column(m_at) == column ? Place::KeyOrValue : Place::Nowhere, column);
        finishLine();
    }

    void finishLine()
    {
        m_at = m_text.lineEnd(m_at);
        m_isFound = m_isFound || m_cursor <= m_at;
    }

    Node item(int column)
    {
        skipGap(false);
        return !atEnd() && m_text.column(m_at) > column ? block(column) : nothing();
    }

    Node map()
    {
        Node node = opened(Node::Kind::Map);
        const int column = m_text.column(m_at);
        const int outerColumn = std::exchange(m_mapColumn, column);
        while (!atEnd() && m_text.column(m_at) >= column) {
            if (m_text.isDash(m_at)) {
                finishLine();
            } else {
                const Node key = word(m_text.wordEnd(m_at, false), Place::Key, column);
                addChild(node, key, [&] { return passColon() ? value(column) : nothing(); });
            }
            skipGap(false);
            passIdleCursor(column);
        }
        m_mapColumn = outerColumn;
        return node;
    }

    bool passColon()
    {
        const int next = m_text.skipSpaces(m_at);
        if (m_text.at(next) == ':')
            m_at = next + 1;
        return m_text.at(next) == ':';
    }

    /// What follows the colon of a key in this column.
    Node value(int column)
    {
        skipGap(true);
        Node node = nothing();
        if (atEmptyWord() || !m_text.isBreak(m_at))
            node = atFlow() ? flow(column) : scalar(column, Place::Value);
        if (node.kind != Node::Kind::Null) {
            finishLine();
            return node;
        }
        skipGap(false);
        passIdleCursor(column + 1);
        const bool isBelow = m_text.column(m_at) > column || (m_text.column(m_at) == column && m_text.isDash(m_at));
        return !atEnd() && isBelow ? block(column) : node;
    }

    /// Whether there is more inside the brackets. One that is left open ends where the indentation says so.
    bool flowGoesOn(int owner)
    {
        const int from = m_at;
        skipGap(false);
        const bool isOnNewLine = m_text.skipSpaces(from) < m_at;
        const bool closes = m_text.at(m_at) == ']' || m_text.at(m_at) == '}';
        if (!atEnd() && (closes || !isOnNewLine || m_text.column(m_at) > owner))
            return atEmptyWord() || !closes;
        m_at = from;
        return false;
    }

    Node flow(int owner)
    {
        Node node = opened(m_text.at(m_at++) == '[' ? Node::Kind::List : Node::Kind::Map);
        --node.span.begin;
        ++m_flowDepth;
        while (flowGoesOn(owner)) {
            if (!atEmptyWord() && (m_text.at(m_at) == ',' || m_text.at(m_at) == ':')) {
                ++m_at;
            } else if (node.isList() || atFlow()) {
                addChild(node, {}, [&] { return atFlow() ? flow(owner) : scalar(owner, Place::Value); });
            } else {
                const Node key = word(atEmptyWord() ? m_at : m_text.wordEnd(m_at, true), Place::Key, owner);
                addChild(node, key, [&] { return passColon() ? flowValue(owner) : nothing(); });
            }
            // Nothing can be written between a value and its comma.
            m_isFound =
                m_isFound || (m_text.at(m_at - 1) != ',' && m_cursor >= m_at && m_cursor <= m_text.skipSpaces(m_at));
        }
        --m_flowDepth;
        if (m_text.at(m_at) == ']' || m_text.at(m_at) == '}')
            node.span.end = ++m_at;
        return node;
    }

    Node flowValue(int owner)
    {
        if (!flowGoesOn(owner))
            return nothing();
        return atFlow() ? flow(owner) : scalar(owner, Place::Value);
    }

    SourceFilePtr m_file;
    YamlScanner m_text;
    int m_cursor;
    int m_at = 0;
    int m_flowDepth = 0;
    /// Of the innermost block map.
    int m_mapColumn = -1;
    QStringList m_path;
    QList<int> m_route;
    bool m_isFound = false;
    YamlCursor m_found;
};

} // namespace

const Node &YamlCursor::nodeAt(qsizetype depth) const
{
    const Node *node = &root;
    for (const int index : route.mid(0, std::max<qsizetype>(depth, 0)))
        node = &node->children.at(index);
    return *node;
}

const Node &YamlCursor::container() const
{
    return nodeAt(place == Place::Key ? path.size() : path.size() - 1);
}

QStringList YamlCursor::siblings() const
{
    QStringList names;
    const Node &parent = container();
    if (place == Place::KeyOrValue && parent.isMap())
        return names;
    for (const Node &child : parent.children) {
        const bool isOwn = child.keySpan.isValid() && place == Place::Key ? child.keySpan.begin == word.begin
                                                                          : &child == &nodeAt(path.size());
        if (!isOwn && (parent.isMap() || child.isText()))
            names += parent.isMap() ? child.key : child.text;
    }
    return names;
}

YamlCursor yamlCursorAt(const SourceFilePtr &file, int offset)
{
    return YamlSketcher(file, offset).read();
}

} // namespace migrascope
