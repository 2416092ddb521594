#include "models/schema/sqlite/clause_reader.h"

#include <algorithm>

namespace migrascope::sql::sqlite {
namespace {

class ClauseReader {
public:
    ClauseReader(const Tokens &tokens, Table &table) : m_tokens(tokens), m_table(table) {}

    /// From the first token of a column or constraint. Returns the position of the comma or bracket that ends it.
    size_t readItem(size_t at)
    {
        const bool isConstraint = token(at).isAnyOf({"constraint", "primary", "unique", "foreign", "check"});
        m_column = isConstraint ? nullptr : findPart(m_table.columns, token(at).value());
        m_subject = nullptr;
        for (at += isConstraint ? 0 : 1; at < m_tokens.size() && !token(at).isAnyOf({",", ")"});
             at = closingBracket(m_tokens, at) + 1)
            readWord(at);
        return at;
    }

private:
    Token token(size_t at) const { return at < m_tokens.size() ? m_tokens[at] : Token(); }

    QString bracketsAt(size_t at) const
    {
        return spelled(m_tokens.begin() + at,
                       m_tokens.begin() + std::min(closingBracket(m_tokens, at) + 1, m_tokens.size()));
    }

    void readWord(size_t at)
    {
        const Token word = token(at);
        if (word.is("constraint"))
            m_name = token(at + 1).value();
        else if (word.isAnyOf({"primary", "unique", "references"}))
            beginKey(at);
        else if (word.isAnyOf({"null", "check"}) && !token(at - 1).is("set"))
            begin(m_column, false);
        else if (m_column && word.is("collate"))
            m_column->properties.insert("collation", token(at + 1).value().toUpper());
        else if (m_column && word.is("as") && token(at + 1).is("("))
            m_column->properties.insert("as", bracketsAt(at + 1));
        else if (m_subject && word.is("conflict") && token(at - 1).is("on"))
            m_subject->properties.insert("on conflict", token(at + 1).value().toLower());
        else if (m_subject && (word.is("autoincrement") || (word.is("desc") && token(at - 1).is("key"))))
            m_subject->properties.insert(word.value().toLower(), {});
        else if (m_subject && word.is("deferred") && !token(at - 3).is("not"))
            m_subject->properties.insert("initially deferred", {});
    }

    void begin(Entity *subject, bool isKey)
    {
        m_subject = subject;
        if (const QString name = std::exchange(m_name, {}); subject && isKey && !name.isEmpty())
            subject->properties.insert("named", name);
    }

    void beginKey(size_t at)
    {
        using enum Constraint::Kind;
        const Constraint::Kind kind = token(at).is("primary")  ? PrimaryKey
                                      : token(at).is("unique") ? Unique
                                                               : ForeignKey;
        const size_t opening = at + (kind == PrimaryKey ? 2 : 1);
        const size_t closing =
            kind != ForeignKey && token(opening).is("(") ? closingBracket(m_tokens, opening) : opening;
        QStringList columns = m_column ? QStringList{m_column->name.toLower()} : QStringList();
        for (size_t i = opening; i < closing; ++i) {
            if (token(i).isAnyOf({"(", ","}))
                columns << token(i + 1).value().toLower();
        }
        const auto key = std::ranges::find_if(m_table.constraints, [&](const Constraint &each) {
            return each.kind == kind && !m_seen.contains(&each) &&
                   (kind != Unique || namesOf(each.columns).join(',').toLower() == columns.join(','));
        });
        begin(key == m_table.constraints.end() ? nullptr : &*key, true);
        m_seen << m_subject;
        for (size_t i = opening; m_subject && i < closing; ++i) {
            if (token(i).is("autoincrement"))
                m_subject->properties.insert("autoincrement", {});
            else if (token(i).isAnyOf({"collate", "desc"}))
                m_subject->properties.insert("keys", bracketsAt(opening));
        }
    }

    const Tokens &m_tokens;
    Table &m_table;
    Column *m_column = nullptr;
    /// The key, or the column's NOT NULL, that the next words are about.
    Entity *m_subject = nullptr;
    QString m_name;
    QList<const Entity *> m_seen;
};

} // namespace

void readClauses(const Tokens &statement, Table &table)
{
    ClauseReader reader(statement, table);
    size_t at = std::ranges::find_if(statement, [](const Token &token) { return token.is("("); }) - statement.begin();
    while (at < statement.size() && !statement[at].is(")"))
        at = reader.readItem(at + 1);
}

} // namespace migrascope::sql::sqlite
