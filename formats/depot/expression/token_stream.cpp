#include "formats/depot/expression/token_stream.h"

#include "formats/depot/expression/failure.h"
#include "models/source/tr.h"

namespace migrascope::depot::expression {

const Token &TokenStream::take()
{
    const Token &token = peek();
    if (token.kind != Token::Kind::End)
        ++m_at;
    return token;
}

bool TokenStream::accept(const char *spelling)
{
    const bool found = peek().is(spelling);
    if (found)
        take();
    return found;
}

void TokenStream::expect(const char *spelling)
{
    if (!accept(spelling))
        unexpected(QStringLiteral("\"%1\"").arg(QLatin1String(spelling)));
}

const Token &TokenStream::expectName()
{
    if (peek().kind != Token::Kind::Word)
        unexpected(Tr::tr("a name"));
    return take();
}

void TokenStream::unexpected(const QString &wanted) const
{
    const Token &found = peek();
    if (found.kind != Token::Kind::End)
        fail(Failure::Kind::Syntax, Tr::tr("Expected %1, but found \"%2\"").arg(wanted, found.text), found.begin,
             found.end);
    const Token &last = m_at == 0 ? found : m_tokens[m_at - 1];
    fail(Failure::Kind::Syntax, Tr::tr("Expected %1, but the expression ends here").arg(wanted), last.begin, last.end);
}

} // namespace migrascope::depot::expression
