#include "models/schema/tokens/tokenizer.h"

namespace migrascope::sql {
namespace {

bool isDigit(char byte)
{
    return byte >= '0' && byte <= '9';
}

bool isWordByte(char byte)
{
    return (byte >= 'a' && byte <= 'z') || (byte >= 'A' && byte <= 'Z') || byte == '_' || isDigit(byte) ||
           (byte & 0x80) != 0;
}

bool isSpace(char byte)
{
    return byte == ' ' || (byte >= '\t' && byte <= '\r');
}

} // namespace

bool Token::is(std::string_view spelling) const
{
    return (kind == Kind::Word || kind == Kind::Symbol) && text.size() == spelling.size() &&
           QByteArrayView(text).compare(spelling, Qt::CaseInsensitive) == 0;
}

bool Token::isAnyOf(std::initializer_list<std::string_view> spellings) const
{
    return std::ranges::any_of(spellings, [this](std::string_view spelling) { return is(spelling); });
}

QString Token::value() const
{
    if (kind != Kind::QuotedName && kind != Kind::String)
        return QString::fromUtf8(text);
    const char closing = text.back();
    const size_t opening = closing == '$' ? text.find('$', 1) + 1 : closing == ']' ? 1 : text.find(closing) + 1;
    QString inner = QString::fromUtf8(text.substr(opening, text.size() - opening - (closing == '$' ? opening : 1)));
    return closing == '$' || closing == ']' ? inner : inner.replace(QString(2, closing), QString(closing));
}

Tokenizer::Tokenizer(Dialect dialect, const QByteArray &text, int begin, int end)
    : m_dialect(dialect), m_text(text.constData(), end < 0 ? text.size() : end), m_at(begin)
{
}

bool Tokenizer::skipBlockComment()
{
    // MySQL runs what stands in /*! ... */, after an optional version.
    if (m_dialect == Dialect::MySql && (at(m_at + 2) == '!' || (at(m_at + 2) == 'M' && at(m_at + 3) == '!'))) {
        m_at += at(m_at + 2) == '!' ? 3 : 4;
        while (isDigit(at(m_at)))
            ++m_at;
        m_inExecutableComment = true;
        return true;
    }
    int depth = 1;
    int end = m_at + 2;
    for (; depth > 0 && end < std::ssize(m_text); ++end) {
        if (at(end) == '*' && at(end + 1) == '/') {
            --depth;
            ++end;
        } else if (m_dialect == Dialect::Postgres && at(end) == '/' && at(end + 1) == '*') {
            ++depth;
            ++end;
        }
    }
    if (depth > 0 && m_dialect != Dialect::Sqlite)
        return false;
    m_at = end;
    return true;
}

bool Tokenizer::skipBlanksAndComments()
{
    const bool isMySql = m_dialect == Dialect::MySql;
    for (;;) {
        const char first = at(m_at);
        const char second = at(m_at + 1);
        if (isSpace(first)) {
            ++m_at;
        } else if ((first == '-' && second == '-' && (!isMySql || static_cast<unsigned char>(at(m_at + 2)) <= ' ')) ||
                   (isMySql && first == '#')) {
            while (at(m_at) != '\0' && at(m_at) != '\n' && (at(m_at) != '\r' || m_dialect != Dialect::Postgres))
                ++m_at;
        } else if (first == '/' && second == '*') {
            if (!skipBlockComment())
                return false;
        } else if (m_inExecutableComment && first == '*' && second == '/') {
            m_at += 2;
            m_inExecutableComment = false;
        } else {
            return true;
        }
    }
}

bool Tokenizer::skipQuoted(char closing, bool hasEscapes)
{
    for (++m_at; m_at < std::ssize(m_text); ++m_at) {
        if ((hasEscapes && at(m_at) == '\\') || (at(m_at) == closing && at(m_at + 1) == closing && closing != ']')) {
            ++m_at;
        } else if (at(m_at) == closing) {
            ++m_at;
            return true;
        }
    }
    return false;
}

/// Nothing if this `$` opens no quote, else whether the quote is closed.
std::optional<bool> Tokenizer::skipDollarQuoted()
{
    int end = m_at + 1;
    while (isWordByte(at(end)))
        ++end;
    if (at(end) != '$' || isDigit(at(m_at + 1)))
        return std::nullopt;
    const std::string_view tag = m_text.substr(m_at, end + 1 - m_at);
    const size_t closing = m_text.find(tag, end + 1);
    if (closing == std::string_view::npos)
        return false;
    m_at = static_cast<int>(closing + tag.size());
    return true;
}

Token::Kind Tokenizer::scan()
{
    using enum Token::Kind;
    const char first = at(m_at);
    const bool isMySql = m_dialect == Dialect::MySql;
    const bool isPostgres = m_dialect == Dialect::Postgres;
    if (isPostgres && (first == 'e' || first == 'E') && at(m_at + 1) == '\'') {
        ++m_at;
        return skipQuoted('\'', true) ? String : Unterminated;
    }
    if (first == '\'' || (isMySql && first == '"'))
        return skipQuoted(first, isMySql) ? String : Unterminated;
    if (first == '"' || (!isPostgres && first == '`') || (m_dialect == Dialect::Sqlite && first == '['))
        return skipQuoted(first == '[' ? ']' : first, false) ? QuotedName : Unterminated;
    if (const auto closed = isPostgres && first == '$' ? skipDollarQuoted() : std::nullopt)
        return *closed ? String : Unterminated;
    if (!isWordByte(first)) {
        ++m_at;
        return Symbol;
    }
    while (isDigit(at(m_at)))
        ++m_at;
    if (isDigit(first) && at(m_at) == '.' && isDigit(at(m_at + 1))) {
        for (++m_at; isWordByte(at(m_at));)
            ++m_at;
    }
    if (!isWordByte(at(m_at)))
        return Number;
    while (isWordByte(at(m_at)) || at(m_at) == '$')
        ++m_at;
    return Word;
}

Token Tokenizer::next()
{
    const bool closed = skipBlanksAndComments();
    const int size = static_cast<int>(m_text.size());
    if (m_at >= size)
        return {.begin = size};
    const int begin = m_at;
    const Token::Kind kind = closed ? scan() : Token::Kind::Unterminated;
    if (kind == Token::Kind::Unterminated)
        m_at = size;
    return {kind, m_text.substr(begin, m_at - begin), begin};
}

Tokens Tokenizer::rest()
{
    Tokens tokens;
    for (Token token = next(); !token.atEnd(); token = next())
        tokens.push_back(token);
    return tokens;
}

QStringList namesIn(const Tokens &tokens)
{
    QStringList names;
    for (const Token &token : tokens) {
        if (token.isName())
            names << token.value();
    }
    names.removeDuplicates();
    return names;
}

QString spelled(Tokens::const_iterator begin, Tokens::const_iterator end)
{
    QByteArray text;
    for (auto token = begin; token < end; ++token) {
        const bool hugs =
            token == begin || std::prev(token)->end() == token->begin || std::prev(token)->is("(") || token->is(")");
        text.append(hugs ? "" : " ").append(QByteArrayView(token->text));
    }
    return QString::fromUtf8(text).replace("\r\n", "\n");
}

size_t closingBracket(const Tokens &tokens, size_t opening)
{
    int depth = 0;
    for (size_t i = opening; i < tokens.size(); ++i) {
        depth += tokens[i].isAnyOf({"(", "["}) ? 1 : tokens[i].isAnyOf({")", "]"}) ? -1 : 0;
        if (depth <= 0)
            return i;
    }
    return tokens.size();
}

} // namespace migrascope::sql
