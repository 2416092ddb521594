#include "formats/sql/mysql/syntax/client_syntax.h"
#include "formats/sql/mysql/syntax/grammar.h"
#include "formats/sql/mysql/syntax/keywords.h"
#include "formats/sql/outline/keyword_slips.h"
#include "formats/sql/session/common_diagnostics.h"
#include "formats/sql/session/statement_title.h"

namespace migrascope::sql::mysql {
namespace {

/// ALTER TABLE and CREATE TABLE reach one table and its new name, whatever else they hold.
std::optional<QStringList> reachOf(const Tokens &tokens)
{
    if (tokens.empty() || startsHarmlessStatement(tokens.front()))
        return std::nullopt;
    const auto isFiller = [](const Token &token) {
        return isReserved(token) || token.isAnyOf({"temporary", "online", "view"});
    };
    const auto target = std::ranges::find_if_not(tokens, isFiller);
    const bool hasOneTarget =
        tokens.front().isAnyOf({"create", "alter"}) && target != tokens.end() &&
        std::prev(target)->isAnyOf({"table", "view", "exists"}) &&
        std::none_of(tokens.begin(), target, [](const Token &token) { return token.is("index"); });
    Tokens named;
    for (auto token = target; token != tokens.end(); ++token) {
        const bool isTarget = token == target || (token - target == 2 && std::prev(token)->is(".")) ||
                              std::prev(token)->isAnyOf({"rename", "to", "table"});
        if (!hasOneTarget || isTarget) {
            if (!isReserved(*token))
                named.push_back(*token);
        }
    }
    return tokens.front().isAnyOf({"call", "execute", "import"}) ? QStringList() : namesIn(named);
}

/// Faults that no grammar could excuse.
void checkTokens(Cursor in)
{
    std::vector<size_t> open;
    for (; !in.atEnd(); in.next()) {
        if (in.peek().kind == Token::Kind::Unterminated)
            in.fail(Tr::tr("This string, name or comment is never closed"));
        if (in.at("(")) {
            open.push_back(in.position());
        } else if (in.at(")")) {
            if (open.empty())
                in.fail(Tr::tr("This bracket closes nothing"));
            open.pop_back();
        }
    }
    if (!open.empty()) {
        in.moveTo(open.back());
        in.fail(Tr::tr("This bracket is never closed"));
    }
}

QStringList variablesAssignedIn(Cursor in)
{
    QStringList variables;
    for (; !in.atEnd(); in.next()) {
        if (in.peek().is("@") && in.peek(2).is(":") && in.peek(3).is("="))
            variables << '@' + in.peek(1).value().toLower();
    }
    return variables;
}

/// `start` is where the statement began, and `in` has come to its end.
Unread unreadAfter(const ParseFailure &failure, const Cursor &in, size_t start)
{
    Unread unread{failure.problem};
    outline::adviseOnKeywords(unread.problem, Dialect::MySql, in.tokensFrom(start),
                              [&](const Token &token) { return in.spanOf(token); });
    return unread;
}

Statement::Node readSimple(Cursor in)
{
    const size_t start = in.position();
    try {
        if (in.atEnd())
            in.fail(Tr::tr("This semicolon ends no statement"));
        if (in.atAny({"source", "\\"})) {
            in.skipRest();
            return Unread{clientCommand(in.spanFrom(start), "mysql")};
        }
        checkTokens(in);
        Statement::Node node = parseSimpleStatement(in);
        in.expectEnd();
        return node;
    } catch (const ParseFailure &failure) {
        in.skipRest();
        return unreadAfter(failure, in, start);
    }
}

Statement parseOutermost(Cursor &in)
{
    const size_t start = in.position();
    try {
        Statement statement = parseStatement(in);
        if (!in.at(";"))
            in.expectEnd();
        return statement;
    } catch (const ParseFailure &failure) {
        // Without its block structure there is no telling where the statement ends.
        in.skipRest();
        return {.node = unreadAfter(failure, in, start), .span = in.spanFrom(start), .reach = QStringList()};
    }
}

} // namespace

Statement parseStatement(Cursor &in)
{
    const Cursor::Level level(in);
    const size_t start = in.position();
    std::optional<Statement::Node> node = parseCompound(in);
    if (!node)
        node = parseStoredProgram(in);
    const Cursor simple = node ? in.takeUntil(in.position()) : in.takeStatement();
    Statement statement{node ? std::move(*node) : readSimple(simple)};
    if (!std::holds_alternative<Assignments>(statement.node))
        statement.assignedVariables = variablesAssignedIn(simple);
    statement.span = in.spanFrom(start);
    if (const auto *object = std::get_if<CreateObject>(&statement.node)) {
        statement.reach = QStringList{object->name.text};
    } else if (std::holds_alternative<Unread>(statement.node)) {
        const Tokens tokens = in.tokensFrom(start);
        const bool hidesRest = !tokens.empty() && tokens.back().kind == Token::Kind::Unterminated;
        statement.reach = hidesRest ? QStringList() : reachOf(tokens);
    } else if (std::visit([]<typename Node>(const Node &) { return definesSchema<Node>; }, statement.node)) {
        statement.reach = reachOf(in.tokensFrom(start));
    }
    return statement;
}

Statements parseScript(const Excerpt &text)
{
    const ServerText server = withoutClientSyntax(text);
    Tokens tokens = Tokenizer(Dialect::MySql, server.text).rest();
    // The client drops empty statements, and the server drops those at the very end.
    if (server.delimiterCommand) {
        const auto repeats =
            std::ranges::unique(tokens, [](const Token &a, const Token &b) { return a.is(";") && b.is(";"); });
        tokens.erase(repeats.begin(), repeats.end());
    }
    while (!tokens.empty() && tokens.back().is(";"))
        tokens.pop_back();

    Statements statements;
    if (server.delimiterCommand) {
        Diagnostic problem = clientCommand(*server.delimiterCommand, "mysql");
        problem.help = Tr::tr("The server finds the end of a body by itself. Remove the DELIMITER lines, and end each "
                              "statement with a semicolon.");
        statements.push_back({Unread{problem}, problem.span, problem.span.text()});
    }
    for (Cursor in(text, tokens); !in.atEnd(); in.accept(";")) {
        const int begin = in.peek().begin;
        statements.push_back(parseOutermost(in));
        statements.back().title = statementTitle({Dialect::MySql, server.text, begin});
    }
    return statements;
}

} // namespace migrascope::sql::mysql
