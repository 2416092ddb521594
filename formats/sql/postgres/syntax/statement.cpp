#include "formats/sql/postgres/syntax/statement.h"

#include "formats/sql/postgres/syntax/identifiers.h"

namespace migrascope::sql::postgres {

QString identifierOf(const Token &token)
{
    if (token.kind != Token::Kind::Word)
        return truncatedName(token.value());
    return truncatedName(QString::fromUtf8(QByteArrayView(token.text).toByteArray().toLower()));
}

Statement::Statement(std::shared_ptr<const Excerpt> text, int begin, int end)
    : m_text(std::move(text)), m_begin(begin), m_end(end)
{
}

const Tokens &Statement::tokens() const
{
    if (m_tokens.empty())
        m_tokens = tokenizer().rest();
    return m_tokens;
}

size_t Statement::indexAt(int location) const
{
    return std::ranges::lower_bound(tokens(), location, {}, &Token::begin) - tokens().begin();
}

size_t Statement::endOfItem(size_t first, int limit) const
{
    size_t end = first;
    for (; end < tokens().size() && m_tokens[end].begin < limit && !m_tokens[end].isAnyOf({",", ")", ";"}); ++end) {
        if (m_tokens[end].isAnyOf({"(", "["}))
            end = closingBracket(m_tokens, end);
    }
    return std::min(end, m_tokens.size());
}

Span Statement::spanAt(Ast located) const
{
    Tokenizer reader(Dialect::Postgres, m_text->text(), std::clamp(located.firstLocation(), m_begin, m_end), m_end);
    const Token first = reader.next();
    Token last = first;
    while (last.isName() && reader.next().is("."))
        last = reader.next();
    return m_text->spanOf(first.begin, last.end());
}

int Statement::locationOfName(const QString &name, int from) const
{
    for (size_t i = indexAt(from); i < tokens().size(); ++i) {
        if ((m_tokens[i].isName() || m_tokens[i].kind == Token::Kind::String) && identifierOf(m_tokens[i]) == name)
            return m_tokens[i].begin;
    }
    return -1;
}

Span Statement::spanOfName(const QString &name, int from) const
{
    const Token token =
        Tokenizer(Dialect::Postgres, m_text->text(), std::max(locationOfName(name, from), m_begin), m_end).next();
    return m_text->spanOf(token.begin, token.end());
}

Span Statement::itemAt(int location) const
{
    const size_t first = indexAt(location);
    const size_t end = endOfItem(first, m_end);
    return end > first ? m_text->spanOf(m_tokens[first].begin, m_tokens[end - 1].end()) : span();
}

QString Statement::clause(std::string_view keyword, Ast expression, int limit) const
{
    size_t first = indexAt(expression.firstLocation());
    while (first > 0 && !m_tokens[first - 1].is(keyword))
        --first;
    return spelled(m_tokens.begin() + first, m_tokens.begin() + endOfItem(first, limit));
}

QStringList Statement::bracketedItems(int location) const
{
    size_t at = indexAt(location);
    while (at < m_tokens.size() && !m_tokens[at].is("("))
        ++at;
    QStringList items;
    while (at < m_tokens.size() && !m_tokens[at].isAnyOf({")", ";"})) {
        const size_t end = endOfItem(at + 1, m_end);
        items << spelled(m_tokens.begin() + at + 1, m_tokens.begin() + end);
        at = end;
    }
    return items;
}

QString Statement::restAfter(std::string_view keyword, int location) const
{
    for (size_t at = indexAt(location); at + 1 < m_tokens.size(); at = closingBracket(m_tokens, at) + 1) {
        if (m_tokens[at].is(keyword)) {
            const int begin = m_tokens[at + 1].begin;
            return QString::fromUtf8(m_text->text().mid(begin, m_tokens.back().end() - begin)).replace("\r\n", "\n");
        }
    }
    return {};
}

QString Statement::written() const
{
    return QString::fromUtf8(sql()).replace("\r\n", "\n");
}

Excerpt Statement::stringAfter(int location, const QString &value) const
{
    const QByteArray bytes = value.toUtf8();
    for (size_t at = indexAt(location); at < m_tokens.size(); ++at) {
        const size_t inside = m_tokens[at].text.find(std::string_view(bytes.constData(), bytes.size()));
        if (m_tokens[at].kind == Token::Kind::String && inside != std::string_view::npos) {
            const int begin = m_tokens[at].begin + static_cast<int>(inside);
            return m_text->slice(begin, begin + static_cast<int>(bytes.size()));
        }
    }
    return Excerpt::derived(span(), bytes);
}

} // namespace migrascope::sql::postgres
