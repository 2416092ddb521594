#include "formats/sql/session/common_diagnostics.h"

#include "models/source/tr.h"

namespace migrascope::sql {

Diagnostic clientCommand(const Span &span, const QString &client)
{
    return Diagnostic::error(rule::clientCommand, span,
                             Tr::tr("This is a command of the %1 client, not SQL").arg(client),
                             Tr::tr("The runner sends the file straight to the database. Remove the line."));
}

Diagnostic unclosedTransaction(const Span &begin)
{
    return Diagnostic::warning(rule::unclosedTransaction, begin, Tr::tr("This transaction is never committed"),
                               Tr::tr("Its work may be lost, and its locks stay. End the file with COMMIT."));
}

bool mayChangeSchema(const Tokens &tokens)
{
    return !tokens.empty() &&
           !tokens.front().isAnyOf({"insert", "update", "delete", "merge", "replace", "truncate", "grant", "revoke",
                                    "analyze", "vacuum", "reindex", "refresh", "lock", "notify", "copy"});
}

void reportBrokenStatement(Replay &replay, const Diagnostic &error, const Tokens &tokens)
{
    replay.report(error);
    if (error.rule == rule::clientCommand)
        return;
    if (!tokens.empty() && tokens.back().kind == Token::Kind::Unterminated)
        replay.schema().addDoubt({error.span});
    else if (const QStringList names = namesIn(tokens); !names.isEmpty() && mayChangeSchema(tokens))
        replay.schema().addDoubt({error.span, names});
}

} // namespace migrascope::sql
