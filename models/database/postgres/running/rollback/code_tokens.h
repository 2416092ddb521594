#pragma once

#include <QList>
#include <QString>

namespace migrascope::database::postgres {

struct CodeToken {
    enum class Kind { End, Word, QuotedName, String, Symbol };

    Kind kind = Kind::End;
    /// A word in lower case; a name or string without its quotes, with its backslashes.
    QString text{};

    bool isName() const { return kind == Kind::Word || kind == Kind::QuotedName; }
    /// It is one of these keywords or symbols.
    bool is(std::initializer_list<const char *> spellings) const;
};

/// SQL or PL/pgSQL as the server's scanner reads it, without comments. Digits are symbols.
QList<CodeToken> tokensOfCode(const QString &code);

} // namespace migrascope::database::postgres
