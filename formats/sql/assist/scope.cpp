#include "formats/sql/assist/scope.h"

#include "formats/sql/assist/names.h"

#include <ranges>

namespace migrascope::sql::assist {
namespace {

/// Looks for the places that name tables, and so gets by in a statement that is not finished.
class ScopeReader {
public:
    ScopeReader(const SqlCursor &cursor, const Schema &schema)
        : m_dialect(cursor.dialect), m_schema(schema), m_tokens(cursor.before), m_cursor(cursor.before.size())
    {
        for (const Token &qualifier : cursor.qualifiers)
            m_tokens.insert(m_tokens.end(), {qualifier, Token{Token::Kind::Symbol, "."}});
        m_word = m_tokens.size();
        m_tokens.push_back(cursor.word.isName() ? cursor.word : Token{Token::Kind::Word, "_"});
        m_tokens.insert(m_tokens.end(), cursor.after.begin(), cursor.after.end());
    }

    Scope read()
    {
        for (size_t begin = 0, end = m_tokens.size(), depth = 0; begin <= m_cursor && depth < deepest; ++depth)
            std::tie(begin, end) = readLevel(begin, end);
        return m_scope;
    }

private:
    static constexpr size_t deepest = 50;

    const Token &at(size_t i) const
    {
        static const Token none;
        return i < m_tokens.size() ? m_tokens[i] : none;
    }

    bool isName(size_t i) const { return outline::mayBeName(m_dialect, at(i)); }
    size_t past(size_t i) const { return (at(i).is("(") ? closingBracket(m_tokens, i) : i) + 1; }

    /// Reads what stands outside brackets, and gives the inside of the brackets that hold the cursor.
    std::pair<size_t, size_t> readLevel(size_t begin, size_t end)
    {
        std::pair inner{m_tokens.size(), m_tokens.size()};
        QList<Source> sources;
        bool inFrom = false;
        for (size_t i = begin; i < end; i = past(i)) {
            const Token &token = at(i);
            if (token.is("(") && i < m_cursor && past(i) > m_cursor + 1)
                inner = {i + 1, past(i) - 1};
            if (token.isAnyOf({"union", "intersect", "except"}) && i > m_cursor)
                break;
            if (token.isAnyOf({"union", "intersect", "except"}) || (token.is("select") && i < m_cursor))
                sources.clear();
            if (token.is("references") && i < m_cursor)
                readReference(i + 1);
            if (isName(i) && (at(i - 1).isAnyOf({"with", "recursive"}) || at(i - 1).is(",")))
                readNamedQuery(i);
            const bool isSubject = !m_hasSubject && introducesSubject(i);
            inFrom = (token.is("from") && !at(i - 1).is("distinct")) || (isSubject && token.is("update")) ||
                     (token.is("using") && at(begin).is("delete")) ||
                     (inFrom && !token.isAnyOf({"where", "group", "order", "set", "returning", "select", "conflict",
                                                "duplicate"}));
            if (isSubject)
                readSubject(i + 1, sources);
            else if (inFrom && token.isAnyOf({"from", "join", "using", ","}))
                readSource(i + 1, sources);
            if (token.is("conflict") && i < m_cursor && m_scope.subject)
                sources = {Source{m_scope.subject->name, m_scope.subject}, Source{"excluded", m_scope.subject, true}};
        }
        m_scope.sources = sources + m_scope.sources;
        return inner;
    }

    bool introducesSubject(size_t i) const
    {
        const bool isDefinition = at(0).isAnyOf({"create", "alter", "drop", "comment"});
        if (at(i).is("on"))
            return isDefinition && !at(i - 1).is("comment") && !hasBefore(i, "select");
        if (at(i).is("update"))
            return !isDefinition;
        return at(i).is("table") || (at(i).is("into") && (hasBefore(i, "insert") || hasBefore(i, "replace")));
    }

    bool hasBefore(size_t end, std::string_view word) const
    {
        return std::ranges::any_of(m_tokens | std::views::take(end), [&](const Token &each) { return each.is(word); });
    }

    /// Moves `i` past the name.
    Tokens readName(size_t &i) const
    {
        while (at(i).isAnyOf({"if", "not", "exists", "only", "lateral"}))
            ++i;
        Tokens parts;
        for (; at(i).isName() && (!parts.empty() || isName(i)); ++i) {
            parts.push_back(at(i++));
            if (!at(i).is("."))
                break;
        }
        return parts;
    }

    void readSubject(size_t i, QList<Source> &sources)
    {
        m_hasSubject = true;
        const bool isNew = at(0).is("create") && at(i - 1).is("table");
        const size_t first = i;
        const Tokens parts = readName(i);
        if (parts.empty())
            return;
        const TablePtr known = isNew ? nullptr : tableNamed(m_dialect, m_schema, parts);
        Table table = known ? *known : Table();
        if (isNew && at(i).is("(")) {
            table.name = nameOf(m_dialect, parts.back());
            addDefinedColumns(table, i + 1, past(i) - 1, false);
        } else if (known) {
            addDefinedColumns(table, i, at(0).is("alter") ? m_cursor : i, true);
        } else {
            return;
        }
        m_scope.subject = std::make_shared<Table>(table);
        const bool isTrigger = at(first - 1).is("on") && hasBefore(first, "trigger");
        if (isTrigger)
            m_scope.sources << Source{"new", known, true} << Source{"old", known, true};
        else
            sources << Source{at(first - 1).is("update") ? aliasAt(i, table.name) : table.name, m_scope.subject};
        m_hasSubject = !isTrigger || !hasBefore(m_cursor, "begin");
    }

    /// Those of a CREATE TABLE, or those that an ALTER TABLE adds.
    void addDefinedColumns(Table &table, size_t begin, size_t end, bool isAlter) const
    {
        for (size_t i = begin; i < end; i = past(i)) {
            if ((i != begin && !at(i - 1).is(",")) || (isAlter && !at(i).is("add")))
                continue;
            size_t name = i + (isAlter ? 1 : 0) + (at(i + 1).is("column") ? 1 : 0);
            const Tokens parts = readName(name);
            if (parts.size() != 1 || name - 1 == m_word || at(name).is("(") || (isAlter && isLastAction(i)))
                continue;
            Column column;
            column.name = nameOf(m_dialect, parts.front());
            column.type = isName(name) && name != m_word ? at(name).value() : QString();
            table.columns << column;
        }
    }

    bool isLastAction(size_t i) const
    {
        while (i < m_cursor && !at(i).is(","))
            i = past(i);
        return i >= m_cursor;
    }

    void readReference(size_t i)
    {
        const Tokens parts = readName(i);
        const bool isOwn = parts.size() == 1 && m_scope.subject &&
                           isSameName(m_dialect, nameOf(m_dialect, parts.front()), m_scope.subject->name);
        m_scope.referenced = isOwn ? m_scope.subject : tableNamed(m_dialect, m_schema, parts);
    }

    QString aliasAt(size_t i, const QString &otherwise) const
    {
        i += at(i).is("as") ? 1 : 0;
        return isName(i) && i != m_word ? nameOf(m_dialect, at(i)) : otherwise;
    }

    void readSource(size_t i, QList<Source> &sources) const
    {
        const Tokens parts = readName(i);
        if (parts.empty() && at(i).is("(") && (m_cursor < i || m_cursor >= past(i))) {
            if (const QString alias = aliasAt(past(i), {}); !alias.isEmpty())
                sources << Source{alias, resultOf(alias, i)};
        } else if (const TablePtr table = parts.empty() ? nullptr : sourceNamed(parts)) {
            sources << Source{aliasAt(i, table->name), table};
        }
    }

    TablePtr sourceNamed(const Tokens &parts) const
    {
        for (const TablePtr &table : m_scope.named) {
            if (parts.size() == 1 && isSameName(m_dialect, table->name, nameOf(m_dialect, parts.front())))
                return table;
        }
        return tableNamed(m_dialect, m_schema, parts);
    }

    void readNamedQuery(size_t i)
    {
        const bool listsColumns = at(i + 1).is("(");
        const size_t as = listsColumns ? past(i + 1) : i + 1;
        if (at(as).is("as") && at(as + 1).is("(") && as < m_cursor)
            m_scope.named << resultOf(nameOf(m_dialect, at(i)), listsColumns ? i + 1 : as + 1);
    }

    /// Of the query or list of names in the brackets at `opening`: each column is called as its last word.
    TablePtr resultOf(const QString &name, size_t opening) const
    {
        Table table;
        table.name = name;
        table.kind = Table::Kind::View;
        const size_t end = past(opening) - 1;
        for (size_t i = opening + 1; i <= end; i = past(i)) {
            const bool isLast = i == end || at(i).is("from");
            if ((isLast || at(i).is(",")) && isName(i - 1) && i - 1 != m_word) {
                table.columns << Column();
                table.columns.last().name = nameOf(m_dialect, at(i - 1));
            } else if (size_t first = i + 1; at(i).is("from") && at(i - 1).is("*") && !at(i - 2).is(".")) {
                const Tokens parts = readName(first);
                if (const TablePtr source = sourceNamed(parts))
                    table.columns << source->columns;
            }
            if (isLast)
                break;
        }
        return std::make_shared<Table>(table);
    }

    Dialect m_dialect;
    const Schema &m_schema;
    Tokens m_tokens;
    /// The indexes of the word's first qualifier and of the word, for which a stand-in is there if none is typed.
    size_t m_cursor;
    size_t m_word = 0;
    bool m_hasSubject = false;
    Scope m_scope;
};

} // namespace

Scope Scope::at(const SqlCursor &cursor, const Schema &schema)
{
    return ScopeReader(cursor, schema).read();
}

} // namespace migrascope::sql::assist
