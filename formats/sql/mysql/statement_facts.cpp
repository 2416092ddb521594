#include "formats/sql/mysql/statement_facts.h"

namespace migrascope::sql::mysql {
namespace {

using TokenAt = Tokens::const_iterator;

bool hasWordAt(const Tokens &tokens, size_t index, std::initializer_list<std::string_view> words)
{
    return index < tokens.size() && tokens[index].isAnyOf(words);
}

TokenAt findWord(const Tokens &tokens, std::string_view word)
{
    return std::ranges::find_if(tokens, [word](const Token &token) { return token.is(word); });
}

SqlStatement::Control transactionControlOf(const Tokens &tokens)
{
    using enum SqlStatement::Control;
    const Token &first = tokens.front();
    if ((first.is("begin") && (tokens.size() == 1 || hasWordAt(tokens, 1, {"work"}))) ||
        (first.is("start") && hasWordAt(tokens, 1, {"transaction"})))
        return Begin;
    if (first.is("rollback"))
        return findWord(tokens, "to") == tokens.end() ? Rollback : RollbackTo;
    if (first.is("xa"))
        return TwoPhase;
    return first.is("commit") ? Commit : first.is("savepoint") ? Savepoint : first.is("release") ? Release : None;
}

QString fileClauseIn(const Tokens &tokens)
{
    for (size_t i = 0; i + 1 < tokens.size(); ++i) {
        const Token &token = tokens[i];
        const Token &next = tokens[i + 1];
        const bool namesFolder = token.isAnyOf({"data", "index"}) && next.is("directory") && i + 2 < tokens.size() &&
                                 (tokens[i + 2].is("=") || tokens[i + 2].kind == Token::Kind::String);
        const bool writes = token.is("into") && next.isAnyOf({"outfile", "dumpfile"}) && i + 2 < tokens.size() &&
                            tokens[i + 2].kind == Token::Kind::String;
        if (namesFolder || writes || (token.is("load") && next.isAnyOf({"data", "xml"})))
            return (token.value() + ' ' + next.value()).toUpper();
        const bool followsTableWord = i > 0 && tokens[i - 1].isAnyOf({"table", "exists", "into", "references", "."});
        if (next.is("(") && token.isName() && !followsTableWord && token.value().toLower() == u"load_file")
            return "LOAD_FILE";
    }
    return {};
}

bool quotesFileFunction(const Token &token)
{
    return token.kind == Token::Kind::String &&
           QByteArrayView(token.text).toByteArray().toLower().contains("load_file(");
}

/// The first name of each item of a list, with its host. GRANT itself makes a user for whom it has a password.
QStringList accountsFrom(TokenAt at, TokenAt end, bool isGranted = false)
{
    QStringList accounts;
    while (at < end) {
        auto last = std::next(at);
        if (last + 1 < end && last->is("@"))
            last += 2;
        const bool isMadeHere = isGranted && last < end && last->is("identified");
        if (!isMadeHere && !at->isAnyOf({"current_user", "current_role", "public"}))
            accounts << spelled(at, last);
        at = std::find_if(last, end, [](const Token &token) { return token.is(","); });
        at += at < end ? 1 : 0;
    }
    return accounts;
}

void addAccounts(const Tokens &tokens, QMap<QString, QStringList> &facts)
{
    const Token &first = tokens.front();
    if (first.isAnyOf({"grant", "revoke"})) {
        const auto grantees = findWord(tokens, first.is("grant") ? "to" : "from");
        if (grantees == tokens.end())
            return;
        facts.insert("users", accountsFrom(std::next(grantees), tokens.end(), true));
        if (findWord(tokens, "on") == tokens.end() && !hasWordAt(tokens, 1, {"all", "admin"}))
            facts.insert("roles", accountsFrom(std::next(tokens.begin()), grantees));
    } else if (first.isAnyOf({"alter", "drop", "rename"}) && hasWordAt(tokens, 1, {"user", "role"}) &&
               !hasWordAt(tokens, 2, {"if"})) {
        facts.insert(tokens[1].is("user") ? "users" : "roles", accountsFrom(tokens.begin() + 2, tokens.end()));
    }
}

} // namespace

SqlStatement describeForStage(const Excerpt &text, const Tokens &tokens, const Statement *parsed)
{
    const Statement::Node *node = parsed ? &parsed->node : nullptr;
    SqlStatement statement{.text = text,
                           .control = transactionControlOf(tokens),
                           .isParsed = parsed && !std::get_if<Unread>(node),
                           .kind = tokens.front().value().toLower()};
    if (statement.isParsed && !std::get_if<Utility>(node) && statement.control == SqlStatement::Control::None)
        statement.facts.insert("understood", {});
    if (const auto *alter = std::get_if<AlterTable>(node))
        statement.facts.insert("table", {alter->name.text});
    if (const auto *insert = std::get_if<Insert>(node))
        statement.facts.insert("table", {insert->table.text});

    const bool isStored = std::get_if<CreateObject>(node) || std::get_if<AlterObject>(node);
    if (const QString clause = fileClauseIn(tokens); !clause.isEmpty())
        statement.facts.insert(isStored ? "laterFiles" : "files", {clause});
    else if (std::ranges::any_of(tokens, quotesFileFunction))
        statement.facts.insert("laterFiles", {"LOAD_FILE"});
    addAccounts(tokens, statement.facts);
    return statement;
}

} // namespace migrascope::sql::mysql
