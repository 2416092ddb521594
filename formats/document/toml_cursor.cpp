#include "formats/document/toml_cursor.h"

#include "formats/document/document.h"
#include "formats/document/toml_strings.h"

#include <QRegularExpression>

#include <ranges>

namespace migrascope {
namespace {

/// Reads on after any mistake, and notes what it was reading when it passed the cursor.
class TomlScanner {
public:
    TomlScanner(const SourceFilePtr &file, int offset)
        : m_file(file), m_text(file->text()), m_size(static_cast<int>(m_text.size())), m_offset(offset)
    {
    }

    TomlCursor scan()
    {
        TomlNode &root = m_cursor.outline.root;
        root = {.shape = Shape::Section, .span = Span::startOf(m_file)};
        m_cursor.outline.file = m_file;
        TomlNode *section = &root;
        while (m_at <= m_size) {
            if (passSpaces() && isAtLineEnd())
                note(Role::Key, m_offset, m_offset);
            if (next() == '[')
                section = readHeader(section);
            else if (!isAtLineEnd())
                readEntry(*section);
            passLine();
        }
        return std::move(m_cursor);
    }

private:
    using Role = TomlCursor::Role;
    using Shape = TomlNode::Shape;

    struct Word {
        QString text{};
        Span span{};
    };

    char next() const { return m_at < m_size ? m_text[m_at] : '\n'; }
    bool isAt(QByteArrayView any) const { return any.contains(next()); }
    bool isAtLineEnd() const { return isAt("\r\n#"); }
    bool covers(int begin, int end) const { return begin <= m_offset && m_offset <= end; }

    bool take(char wanted)
    {
        const bool isThere = next() == wanted;
        m_at += isThere ? 1 : 0;
        return isThere;
    }

    /// Whether the cursor is among them.
    bool passSpaces()
    {
        const int begin = m_at;
        while (isAt(" \t"))
            ++m_at;
        return covers(begin, m_at);
    }

    void passLine()
    {
        passSpaces();
        if (next() == '#')
            m_cursor.outline.comments.insert(m_at);
        while (next() != '\n')
            ++m_at;
        ++m_at;
    }

    bool note(Role role, int begin, int end)
    {
        if (m_cursor.role != Role::Nothing || !covers(begin, end))
            return false;
        m_cursor.role = role;
        m_cursor.path = m_path;
        m_cursor.token = {m_file, begin, end};
        m_cursor.typed = Span(m_file, begin, m_offset).text();
        if (begin < end && (m_text[begin] == '"' || m_text[begin] == '\''))
            m_cursor.typed = TomlString::at(m_text, begin).value(m_text, m_offset);
        return true;
    }

    void passWord()
    {
        while (isTomlKeyCharacter(next()) || static_cast<uchar>(next()) >= 0x80)
            ++m_at;
    }

    Word readString()
    {
        const int begin = m_at;
        const TomlString string = TomlString::at(m_text, begin);
        m_at = string.end;
        // A quote that has just been opened pairs up with that of the next string, or with none.
        const bool isBeingTyped = !string.isClosed || !isAt(" \t\r\n#,]}=.");
        if (isBeingTyped && covers(string.contentBegin, string.contentEnd)) {
            m_at = m_offset;
            passWord();
        }
        return {string.value(m_text, m_at), {m_file, begin, m_at}};
    }

    /// The last is empty where the key ends in a dot.
    QList<Word> readKeys()
    {
        QList<Word> keys;
        do {
            passSpaces();
            const int begin = m_at;
            passWord();
            const Span bare(m_file, begin, m_at);
            keys.append(begin == m_at && isAt("\"'") ? readString() : Word{bare.text(), bare});
            passSpaces();
        } while (m_path.size() + keys.size() < maximumDocumentDepth && take('.'));
        return keys;
    }

    static TomlNode &child(TomlNode &table, const Word &key, Shape shape, int entryBegin)
    {
        // Looking back only so far keeps a text with very many tables from taking quadratic time.
        constexpr int farthest = 500;
        for (int i = table.count() - 1; i >= std::max(0, table.count() - farthest); --i) {
            if (table.children[i].key == key.text && table.children[i].shape >= Shape::Dotted)
                return table.children[i];
        }
        return table.children.emplace_back(TomlNode{shape, key.text, key.span, key.span, entryBegin});
    }

    TomlNode *readHeader(TomlNode *section)
    {
        const int begin = m_at++;
        const bool isItem = take('[');
        const TomlPath before = std::exchange(m_path, {});
        const QList<Word> keys = readKeys();
        m_path = before;
        const bool isClosed = take(']') && (!isItem || take(']'));
        const bool hasCursor = note(Role::Header, begin, m_at);
        if (!isClosed || keys.last().text.isEmpty())
            return section;

        m_path.clear();
        TomlNode *node = &m_cursor.outline.root;
        for (const Word &key : keys) {
            const bool isNewItem = isItem && &key == &keys.last();
            node = &child(*node, key, isNewItem ? Shape::SectionList : Shape::Implied, begin);
            m_path.append(key.text);
            if (node->shape == Shape::SectionList) {
                if (isNewItem)
                    node->children.emplace_back();
                m_path.append(node->count() - 1);
                node = &node->children.back();
            }
            m_cursor.keysPassed += hasCursor && (key.span.begin <= m_offset || &key == &keys.first()) ? 1 : 0;
        }
        node->shape = Shape::Section;
        node->span = {m_file, begin, m_at};
        node->entryBegin = begin;
        if (hasCursor)
            m_cursor.opened = m_path;
        return node;
    }

    void readEntry(TomlNode &table)
    {
        const int begin = m_at;
        const qsizetype depth = m_path.size();
        const QList<Word> keys = readKeys();
        const bool isAssigned = take('=');
        TomlNode *owner = &table;
        for (const Word &key : keys) {
            if (note(Role::Key, key.span.begin, key.span.end))
                m_cursor.isAssigned = isAssigned || &key != &keys.last();
            if (&key != &keys.last())
                owner = &child(*owner, key, Shape::Dotted, begin);
            m_path.append(key.text);
        }
        TomlNode value = isAssigned ? readValue() : TomlNode{.shape = Shape::Unfinished, .span = keys.last().span};
        value.key = keys.last().text;
        value.keySpan = keys.last().span;
        value.entryBegin = begin;
        owner->children.push_back(std::move(value));
        m_path.remove(depth, m_path.size() - depth);
    }

    TomlNode readValue()
    {
        if (passSpaces() && isAt("\r\n#,]}"))
            note(Role::Value, m_offset, m_offset);
        const int begin = m_at;
        TomlNode value{.entryBegin = begin};
        const bool mayNest = m_path.size() < maximumDocumentDepth;
        if (mayNest && take('[')) {
            readItems(value);
        } else if (mayNest && take('{')) {
            readEntries(value);
        } else {
            readScalar(value);
            note(Role::Value, begin, m_at);
        }
        value.span = {m_file, begin, m_at};
        return value;
    }

    void readScalar(TomlNode &value)
    {
        if (isAt("\"'")) {
            value.shape = Shape::String;
            value.text = readString().text;
            return;
        }
        const int begin = m_at;
        while (!isAt("\r\n#,]}"))
            ++m_at;
        while (m_at > begin && (m_text[m_at - 1] == ' ' || m_text[m_at - 1] == '\t'))
            --m_at;
        value.text = Span(m_file, begin, m_at).text();
        value.shape = m_at > begin ? Shape::Bare : Shape::Unfinished;
    }

    /// No line of a list looks like this, so the list before it was left open.
    bool nextLineIsStatement() const
    {
        static const QRegularExpression statement(R"(\A\s*(?:\[\[?\s*(?!true|false|inf|nan)[A-Za-z_]|[\w.-]+\s*=))");
        constexpr int enough = 120;
        const QByteArray head = m_text.mid(m_text.indexOf('\n', m_at) + 1, enough);
        return QString::fromLatin1(head).section('\n', 0, 0).contains(statement);
    }

    void readItems(TomlNode &list)
    {
        list.shape = Shape::InlineList;
        for (;;) {
            m_path.append(list.count());
            if (passSpaces() && (isAt("\r\n#,]{") || m_offset < m_at))
                note(Role::Value, m_offset, m_offset);
            const int begin = m_at;
            if (!isAt("\r\n#,]}"))
                list.children.push_back(readValue());
            m_path.removeLast();
            if (m_at > begin || take(','))
                continue;
            if (take(']') || next() == '}' || m_text.indexOf('\n', m_at) < 0 || nextLineIsStatement())
                return;
            passLine();
        }
    }

    void readEntries(TomlNode &table)
    {
        table.shape = Shape::InlineTable;
        do {
            if (passSpaces() && isAt("\r\n#,]}"))
                note(Role::Key, m_offset, m_offset);
            if (!isAt("\r\n#,]}"))
                readEntry(table);
            passSpaces();
        } while (take(','));
        take('}');
    }

    SourceFilePtr m_file;
    const QByteArray &m_text;
    int m_size;
    int m_offset;
    int m_at = 0;
    TomlPath m_path;
    TomlCursor m_cursor;
};

} // namespace

TomlCursor tomlCursorAt(const SourceFilePtr &file, int offset)
{
    return TomlScanner(file, offset).scan();
}

} // namespace migrascope
