#include "formats/sql/mysql/syntax/keywords.h"

#include "formats/sql/session/reserved_words.h"

#include <QSet>

namespace migrascope::sql::mysql {
namespace {

class WordSet {
public:
    explicit WordSet(const QByteArray &words)
    {
        for (const QByteArray &word : words.split(' '))
            m_words << word;
    }

    bool contains(const Token &token) const
    {
        return token.kind == Token::Kind::Word && m_words.contains(QByteArrayView(token.text).toByteArray().toLower());
    }

private:
    QSet<QByteArray> m_words;
};

} // namespace

bool isReserved(const Token &token)
{
    return token.kind == Token::Kind::Word && isReservedWord(Dialect::MySql, token.value().toLower());
}

bool startsHarmlessStatement(const Token &token)
{
    static const WordSet words(
        "analyze backup begin binlog cache change check checksum clone close commit deallocate declare delete desc "
        "describe do explain fetch flush get grant handler help insert install kill load lock open optimize purge "
        "release repair replace reset resignal restart return revoke rollback savepoint select set show shutdown "
        "signal start stop table truncate uninstall unlock update values with xa");
    return token.is("(") || words.contains(token);
}

bool startsStatement(const Token &token)
{
    return startsHarmlessStatement(token) ||
           token.isAnyOf({"alter", "call", "create", "drop", "execute", "import", "prepare", "rename", "use"});
}

} // namespace migrascope::sql::mysql
