#include "formats/sql/outline/keyword_slips.h"
#include "formats/sql/postgres/syntax/newer_syntax.h"
#include "formats/sql/postgres/syntax/statement.h"
#include "formats/sql/session/common_diagnostics.h"
#include "models/source/sentence.h"
#include "models/source/tr.h"

namespace migrascope::sql::postgres {
namespace {

void appendParsed(const std::shared_ptr<const Excerpt> &text, const std::shared_ptr<const AstTree> &tree,
                  std::vector<Statement> &statements)
{
    const QByteArray &sql = text->text();
    for (const Ast raw : tree->root()["stmts"]) {
        const int location = raw["stmt_location"].number();
        Tokenizer tokenizer(Dialect::Postgres, sql, location);
        const int begin = tokenizer.next().begin;
        int end = location + raw["stmt_len"].number();
        if (!raw["stmt_len"]) {
            tokenizer = Tokenizer(Dialect::Postgres, sql, begin);
            for (Token token = tokenizer.next(); !token.atEnd(); token = tokenizer.next())
                end = token.end();
        }
        Statement &statement = statements.emplace_back(text, begin, std::max(begin, end));
        statement.node = raw["stmt"];
        statement.tree = tree;
    }
}

Diagnostic syntaxProblem(const Statement &statement, const AstTree::Error &error)
{
    if (error.offset < 0) {
        return Diagnostic::warning(rule::opaqueStatement, statement.spanAt(Ast()),
                                   Tr::tr("This statement was not analysed: %1").arg(error.message));
    }
    const Token token = Tokenizer(Dialect::Postgres, statement.text().text(), error.offset).next();
    const Token &culprit = token.atEnd() && !statement.tokens().empty() ? statement.tokens().back() : token;
    const Span span = statement.text().spanOf(culprit.begin, culprit.end());
    const QString version = AstTree::grammarVersion();
    if (const QString needed = versionNeededBy(statement.tokens(), error); !needed.isEmpty()) {
        return Diagnostic::warning(
            rule::opaqueStatement, span,
            Tr::tr("This looks like syntax of PostgreSQL %1, and the grammar in use is that of PostgreSQL %2")
                .arg(needed, version),
            Tr::tr("The statement was not analysed, and an older server will refuse it."));
    }
    constexpr qsizetype longestCause = 120;
    const QString cause = error.message.section('\n', 0, 0).left(longestCause).trimmed();
    Diagnostic problem = Diagnostic::error(
        rule::syntax, span, capitalized(cause),
        Tr::tr("Read with the grammar of PostgreSQL %1, which does not know later syntax.").arg(version));
    outline::adviseOnKeywords(problem, Dialect::Postgres, statement.tokens(),
                              [&](const Token &each) { return statement.text().spanOf(each.begin, each.end()); });
    return problem;
}

/// Past the semicolon that ends the statement which starts with `token`.
int endOfStatement(Token token, Tokenizer &tokenizer)
{
    int blocks = 0;
    int brackets = 0;
    bool isRule = false;
    for (Token previous; !token.atEnd(); previous = std::exchange(token, tokenizer.next())) {
        isRule = isRule || (token.is("rule") && previous.isAnyOf({"create", "replace"}));
        brackets += !isRule ? 0 : token.is("(") ? 1 : token.is(")") ? -1 : 0;
        if ((token.is("atomic") && previous.is("begin")) || (blocks > 0 && token.is("case")))
            ++blocks;
        else if (blocks > 0 && token.is("end"))
            --blocks;
        else if (token.is(";") && blocks == 0 && brackets <= 0)
            break;
    }
    return token.end();
}

std::vector<Statement> parseOneByOne(const Excerpt &whole)
{
    const QByteArray &sql = whole.text();
    std::vector<Statement> statements;
    for (int at = 0;;) {
        Tokenizer tokenizer(Dialect::Postgres, sql, at);
        const Token first = tokenizer.next();
        if (first.atEnd())
            return statements;
        const qsizetype lineEnd = first.is("\\") ? sql.indexOf('\n', first.begin) : 0;
        at = first.is("\\") ? static_cast<int>(lineEnd < 0 ? sql.size() : lineEnd) : endOfStatement(first, tokenizer);
        const auto piece = std::make_shared<const Excerpt>(whole.slice(first.begin, at));
        const AstTree::Result tree = AstTree::ofSql(piece->text());
        if (tree) {
            appendParsed(piece, *tree, statements);
            continue;
        }
        Statement &broken = statements.emplace_back(piece, 0, at - first.begin);
        broken.problem = first.is("\\") ? clientCommand(broken.span(), "psql") : syntaxProblem(broken, tree.error());
    }
}

} // namespace

std::vector<Statement> parseStatements(const Excerpt &text)
{
    const AstTree::Result tree = AstTree::ofSql(text.text());
    if (!tree)
        return parseOneByOne(text);
    std::vector<Statement> statements;
    appendParsed(std::make_shared<const Excerpt>(text), *tree, statements);
    return statements;
}

} // namespace migrascope::sql::postgres
