#include "formats/sql/mysql/syntax/cursor.h"

#include "formats/sql/mysql/syntax/keywords.h"

namespace migrascope::sql::mysql {
namespace {

QString unescaped(const Token &token)
{
    static const QHash<char, QByteArray> escapes{{'n', "\n"},   {'t', "\t"},  {'r', "\r"},  {'b', "\b"},
                                                 {'Z', "\x1a"}, {'%', "\\%"}, {'_', "\\_"}, {'0', QByteArray(1, '\0')}};
    const std::string_view inner = token.text.substr(1, token.text.size() - 2);
    QByteArray value;
    for (size_t i = 0; i < inner.size(); ++i) {
        if (inner[i] == '\\' && i + 1 < inner.size()) {
            ++i;
            value += escapes.value(inner[i], QByteArray(1, inner[i]));
            continue;
        }
        value += inner[i];
        i += inner[i] == token.text.front() ? 1 : 0;
    }
    return QString::fromUtf8(value);
}

} // namespace

Cursor::Level::Level(Cursor &cursor) : m_cursor(cursor)
{
    constexpr int deepest = 64;
    if (cursor.m_depth >= deepest)
        cursor.giveUp(Tr::tr("This statement is nested too deeply to be analysed"));
    ++cursor.m_depth;
}

Cursor::Cursor(const Excerpt &text, const Tokens &tokens) : m_text(&text), m_tokens(&tokens), m_end(tokens.size()) {}

Cursor Cursor::takeUntil(size_t end)
{
    Cursor part = *this;
    part.m_end = m_at = std::min(end, m_end);
    return part;
}

Cursor Cursor::takeStatement()
{
    size_t length = 0;
    while (!peek(length).atEnd() && !peek(length).is(";"))
        ++length;
    return takeUntil(m_at + length);
}

Cursor Cursor::takeBrackets()
{
    expect("(");
    Cursor inner = takeUntil(closingBracket(*m_tokens, m_at - 1));
    expect(")");
    return inner;
}

const Token &Cursor::peek(size_t ahead) const
{
    static const Token end;
    return m_at + ahead < m_end ? (*m_tokens)[m_at + ahead] : end;
}

const Token &Cursor::next()
{
    if (atEnd())
        unexpected();
    return (*m_tokens)[m_at++];
}

size_t Cursor::lengthOf(std::string_view phrase) const
{
    for (size_t length = 0;; ++length) {
        const size_t space = phrase.find(' ');
        if (!peek(length).is(phrase.substr(0, space)))
            return 0;
        if (space == std::string_view::npos)
            return length + 1;
        phrase.remove_prefix(space + 1);
    }
}

bool Cursor::atAny(Phrases phrases) const
{
    return std::ranges::any_of(phrases, [this](std::string_view phrase) { return at(phrase); });
}

bool Cursor::accept(std::string_view phrase)
{
    const size_t length = lengthOf(phrase);
    m_at += length;
    return length > 0;
}

QString Cursor::acceptAny(Phrases phrases)
{
    for (const std::string_view phrase : phrases) {
        if (accept(phrase))
            return QString::fromUtf8(phrase);
    }
    return {};
}

void Cursor::expect(std::string_view phrase)
{
    if (!accept(phrase))
        unexpected();
}

void Cursor::expectEnd() const
{
    if (!atEnd())
        unexpected();
}

bool Cursor::atName() const
{
    return peek().kind == Token::Kind::QuotedName || (peek().kind == Token::Kind::Word && !isReserved(peek()));
}

Name Cursor::name()
{
    const Token &token = peek();
    const bool isDotted = peek(1).is(".") || (m_at > 0 && (*m_tokens)[m_at - 1].is("."));
    if (isReserved(token) && !isDotted) {
        fail(Tr::tr("A name is expected here, and \"%1\" is a reserved word").arg(token.value()),
             Tr::tr("If it is meant as a name, put it in backticks."));
    }
    // Double quotes make a name where the server runs with ANSI_QUOTES.
    if (!token.isName() && (token.kind != Token::Kind::String || token.text.front() != '"'))
        unexpected();
    return {next().value(), spanOf(token)};
}

Name Cursor::qualifiedName()
{
    const size_t start = m_at;
    Name result = name();
    while (accept(".")) {
        result.qualifier = result.text;
        result.text = name().text;
        result.span = spanFrom(start);
    }
    return result;
}

QList<Name> Cursor::qualifiedNames()
{
    QList<Name> names{qualifiedName()};
    while (accept(","))
        names << qualifiedName();
    return names;
}

QList<Name> Cursor::bracketedNames()
{
    expect("(");
    QList<Name> names = qualifiedNames();
    expect(")");
    return names;
}

QString Cursor::word()
{
    if (peek().kind == Token::Kind::Symbol)
        unexpected();
    return next().value().toLower();
}

QString Cursor::string()
{
    if (peek().kind != Token::Kind::String)
        unexpected();
    QString value;
    while (peek().kind == Token::Kind::String)
        value += unescaped(next());
    return value;
}

int Cursor::integer()
{
    if (peek().kind != Token::Kind::Number)
        unexpected();
    return static_cast<int>(std::min<double>(next().value().toDouble(), std::numeric_limits<int>::max()));
}

Span Cursor::spanFrom(size_t start) const
{
    return start < m_at ? m_text->spanOf((*m_tokens)[start].begin, (*m_tokens)[m_at - 1].end()) : here();
}

QString Cursor::textFrom(size_t start) const
{
    return spelled(m_tokens->begin() + start, m_tokens->begin() + m_at);
}

QString Cursor::verbatimFrom(size_t start) const
{
    if (start >= m_at)
        return {};
    const int begin = (*m_tokens)[start].begin;
    return QString::fromUtf8(m_text->text().mid(begin, (*m_tokens)[m_at - 1].end() - begin)).replace("\r\n", "\n");
}

Tokens Cursor::tokensFrom(size_t start) const
{
    return {m_tokens->begin() + start, m_tokens->begin() + m_at};
}

Span Cursor::here() const
{
    return m_tokens->empty() ? m_text->span() : spanOf((*m_tokens)[std::min(m_at, m_tokens->size() - 1)]);
}

void Cursor::fail(const QString &message, const Advice &help) const
{
    throw ParseFailure{Diagnostic::error(rule::syntax, here(), message, help)};
}

void Cursor::giveUp(const QString &message) const
{
    throw ParseFailure{Diagnostic::warning(rule::opaqueStatement, here(), message)};
}

void Cursor::unexpected() const
{
    if (m_at >= m_tokens->size() || (*m_tokens)[m_at].is(";"))
        fail(Tr::tr("The statement ends too early"));
    const Token &token = (*m_tokens)[m_at];
    const QString shown = QString::fromUtf8(token.text).left(40);
    if (m_at > 0 && (*m_tokens)[m_at - 1].is(",") && token.isAnyOf({",", ")", "from", "where"}))
        fail(Tr::tr("There is a comma too many before \"%1\"").arg(shown));
    if (token.is("create") || atAny({"alter table", "drop table", "insert into", "delete from"}))
        fail(Tr::tr("A new statement starts at \"%1\"").arg(shown), Tr::tr("End the one before with a semicolon."));
    giveUp(Tr::tr("The statement is not understood from \"%1\" on").arg(shown));
}

} // namespace migrascope::sql::mysql
