#pragma once

#include <QString>

#include <vector>

namespace migrascope::depot::expression {

struct Token {
    /// Keywords are Words: the parser tells them from names by where they stand.
    enum class Kind { Word, Integer, Number, Text, Symbol, End };

    Kind kind = Kind::End;
    /// As written; for Text, its value.
    QString text{};
    int begin = 0;
    int end = 0;

    /// Whether it is this symbol, or this keyword in any case.
    bool is(const char *spelling) const;
};

/// The last token is End. Fails with Syntax.
std::vector<Token> tokenize(const QByteArray &utf8);

} // namespace migrascope::depot::expression
