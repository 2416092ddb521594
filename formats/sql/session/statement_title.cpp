#include "formats/sql/session/statement_title.h"

#include "models/source/tr.h"

namespace migrascope::sql {
namespace {

QString tableAfterVerb(const Tokens &tokens)
{
    auto token = std::find_if_not(tokens.begin() + 1, tokens.end(), [](const Token &each) {
        return each.isAnyOf(
            {"into", "from", "only", "or", "ignore", "replace", "abort", "fail", "rollback", "table", "low_priority"});
    });
    QStringList parts;
    for (; token < tokens.end() && token->isName(); token += 2) {
        parts << token->value();
        if (tokens.end() - token < 3 || !std::next(token)->is("."))
            break;
    }
    if (parts.size() > 1 && parts.first() == "public")
        parts.removeFirst();
    return parts.join('.');
}

} // namespace

QString statementTitle(Tokenizer tokenizer)
{
    constexpr size_t mostTokens = 16;
    constexpr qsizetype mostCharacters = 60;
    Tokens tokens;
    for (Token token = tokenizer.next(); !token.atEnd() && !token.is(";") && tokens.size() < mostTokens;
         token = tokenizer.next())
        tokens.push_back(token);
    if (tokens.empty())
        return {};

    const Token &verb = tokens.front();
    if (verb.isAnyOf({"insert", "replace"}))
        return Tr::tr("Insert rows into %1").arg(tableAfterVerb(tokens));
    if (verb.is("update"))
        return Tr::tr("Update rows of %1").arg(tableAfterVerb(tokens));
    if (verb.is("delete"))
        return Tr::tr("Delete rows from %1").arg(tableAfterVerb(tokens));
    if (verb.isAnyOf({"begin", "start"}))
        return Tr::tr("Begin a transaction");
    if (verb.isAnyOf({"commit", "end"}))
        return Tr::tr("Commit the transaction");
    if (verb.is("do"))
        return Tr::tr("Run a DO block");
    const QString words = spelled(tokens.begin(), tokens.end()).simplified();
    return words.size() > mostCharacters || tokens.size() == mostTokens ? words.left(mostCharacters) + "…" : words;
}

} // namespace migrascope::sql
