#include "formats/sql/sqlite/sandbox.h"
#include "formats/sql/sqlite/sqlite.h"
#include "models/schema/tokens/tokenizer.h"

namespace migrascope::sql::sqlite {
namespace {

SqlStatement::Control controlOf(Tokenizer tokenizer)
{
    using enum SqlStatement::Control;
    const Token first = tokenizer.next();
    if (first.is("rollback"))
        return std::ranges::any_of(tokenizer.rest(), [](const Token &token) { return token.is("to"); }) ? RollbackTo
                                                                                                        : Rollback;
    if (first.isAnyOf({"commit", "end"}))
        return Commit;
    return first.is("begin") ? Begin : first.is("savepoint") ? Savepoint : first.is("release") ? Release : None;
}

} // namespace

QList<SqlStatement> split(const Excerpt &text)
{
    QList<SqlStatement> statements;
    const QByteArray &sql = text.text();
    for (int at = 0;;) {
        const Token first = Tokenizer(Dialect::Sqlite, sql, at).next();
        if (first.atEnd())
            return statements;
        at = endOfStatement(sql, first.begin);
        if (first.is(";"))
            continue;
        statements << SqlStatement{.text = text.slice(first.begin, at - (sql[at - 1] == ';' ? 1 : 0)),
                                   .control = controlOf({Dialect::Sqlite, sql, first.begin, at}),
                                   .refusesTransaction = first.is("vacuum"),
                                   .kind = first.value().toLower()};
    }
}

} // namespace migrascope::sql::sqlite
