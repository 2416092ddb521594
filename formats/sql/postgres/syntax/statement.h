#pragma once

#include "formats/sql/postgres/syntax/ast.h"
#include "formats/sql/session/sql_session.h"
#include "models/schema/tokens/tokenizer.h"

namespace migrascope::sql::postgres {

/// One statement. The tree keeps neither the text of expressions nor the places of most names, so these are found
/// among the tokens.
class Statement {
public:
    Statement(std::shared_ptr<const Excerpt> text, int begin, int end);

    /// Empty if `problem` says why it was not parsed.
    Ast node{};
    std::shared_ptr<const AstTree> tree{};
    std::optional<Diagnostic> problem{};

    const Excerpt &text() const { return *m_text; }
    Span span() const { return m_text->spanOf(m_begin, m_end); }
    QByteArray sql() const { return m_text->text().mid(m_begin, m_end - m_begin); }
    Tokenizer tokenizer() const { return {Dialect::Postgres, m_text->text(), m_begin, m_end}; }
    /// Read on first use, so not for several threads at once.
    const Tokens &tokens() const;

    /// The token or dotted name at which a node starts.
    Span spanAt(Ast located) const;
    /// The first mention of a name at or after `from`; the first token if there is none.
    Span spanOfName(const QString &name, int from = 0) const;
    /// Where that mention begins, or -1.
    int locationOfName(const QString &name, int from) const;
    /// From `location` to the end of that item of a comma-separated list.
    Span itemAt(int location) const;

    /// What follows the `keyword` that precedes `expression`, up to a comma, a closing bracket or `limit`.
    QString clause(std::string_view keyword, Ast expression, int limit = std::numeric_limits<int>::max()) const;
    /// The items in the first brackets at or after `location`.
    QStringList bracketedItems(int location) const;
    /// As written, from behind the first `keyword` outside brackets at or after `location`.
    QString restAfter(std::string_view keyword, int location) const;
    /// As written, whole.
    QString written() const;
    /// The contents of the string constant that follows `location`, such as a function's body.
    Excerpt stringAfter(int location, const QString &value) const;

private:
    size_t indexAt(int location) const;
    size_t endOfItem(size_t first, int limit) const;

    std::shared_ptr<const Excerpt> m_text;
    int m_begin;
    int m_end;
    mutable Tokens m_tokens;
};

/// As the server reads a name: folded to lower case unless it is quoted, and cut at 63 bytes.
QString identifierOf(const Token &token);

/// A statement that does not parse is there with its problem, and does not hide the others.
std::vector<Statement> parseStatements(const Excerpt &text);

} // namespace migrascope::sql::postgres
