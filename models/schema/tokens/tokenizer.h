#pragma once

#include "models/schema/dialect.h"

#include <QStringList>

#include <string_view>
#include <vector>

namespace migrascope::sql {

struct Token {
    /// A Symbol is one byte. An Unterminated string, name or comment runs to the end of the text.
    enum class Kind { End, Word, QuotedName, String, Number, Symbol, Unterminated };

    Kind kind = Kind::End;
    /// As written. It points into the text, which must outlive it.
    std::string_view text{};
    int begin = 0;

    int end() const { return begin + static_cast<int>(text.size()); }
    bool atEnd() const { return kind == Kind::End; }
    bool isName() const { return kind == Kind::Word || kind == Kind::QuotedName; }
    /// It is this symbol, or this keyword (given in lower case) in any case.
    bool is(std::string_view spelling) const;
    bool isAnyOf(std::initializer_list<std::string_view> spellings) const;
    /// A name or string without its quotes, doubled quotes made single. Backslashes stay.
    QString value() const;
};

using Tokens = std::vector<Token>;

/// Splits SQL as the dialect's own scanner would, passing over comments. It never fails.
class Tokenizer {
public:
    /// Reads text[begin, end); an `end` of -1 is the end of the text.
    Tokenizer(Dialect dialect, const QByteArray &text, int begin = 0, int end = -1);

    Token next();
    Tokens rest();

private:
    char at(int offset) const { return offset < std::ssize(m_text) ? m_text[offset] : '\0'; }
    bool skipBlanksAndComments();
    bool skipBlockComment();
    bool skipQuoted(char closing, bool hasEscapes);
    std::optional<bool> skipDollarQuoted();
    Token::Kind scan();

    Dialect m_dialect;
    std::string_view m_text;
    int m_at;
    bool m_inExecutableComment = false;
};

/// Every name among the tokens, once: all that a statement which was not understood can be about.
QStringList namesIn(const Tokens &tokens);

/// The tokens' text on one line, without comments.
QString spelled(Tokens::const_iterator begin, Tokens::const_iterator end);

/// The index of the bracket that closes the one at `opening`, or the number of tokens.
size_t closingBracket(const Tokens &tokens, size_t opening);

} // namespace migrascope::sql
