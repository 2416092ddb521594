#pragma once

#include "formats/depot/expression/tokenizer.h"

namespace migrascope::depot::expression {

/// The parser's place in the tokens. What it does not find fails with Syntax.
class TokenStream {
public:
    explicit TokenStream(const QByteArray &utf8) : m_tokens(tokenize(utf8)) {}

    const Token &peek(size_t ahead = 0) const { return m_tokens[std::min(m_at + ahead, m_tokens.size() - 1)]; }
    const Token &take();
    /// Takes the next token if it is this symbol or keyword.
    bool accept(const char *spelling);
    void expect(const char *spelling);
    const Token &expectName();
    /// Where the last token that was taken ends.
    int offset() const { return m_at == 0 ? 0 : m_tokens[m_at - 1].end; }

    /// `wanted` is a translated noun: "a value".
    [[noreturn]] void unexpected(const QString &wanted) const;

private:
    std::vector<Token> m_tokens;
    size_t m_at = 0;
};

} // namespace migrascope::depot::expression
