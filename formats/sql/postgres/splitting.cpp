#include "formats/sql/postgres/postgres.h"
#include "formats/sql/postgres/splitting_facts.h"
#include "formats/sql/postgres/syntax/statement.h"

namespace migrascope::sql::postgres {
namespace {

SqlStatement::Control transactionControlOf(Ast node)
{
    using Control = SqlStatement::Control;
    static const QHash<QString, Control> controls{
        {"TRANS_STMT_BEGIN", Control::Begin},           {"TRANS_STMT_START", Control::Begin},
        {"TRANS_STMT_COMMIT", Control::Commit},         {"TRANS_STMT_ROLLBACK", Control::Rollback},
        {"TRANS_STMT_SAVEPOINT", Control::Savepoint},   {"TRANS_STMT_RELEASE", Control::Release},
        {"TRANS_STMT_ROLLBACK_TO", Control::RollbackTo}};
    return node.is("TransactionStmt") ? controls.value(node["kind"].text(), Control::TwoPhase) : Control::None;
}

/// As far as the text tells. The server refuses a few more, such as REINDEX of a partitioned table.
bool refusesTransactionBlock(Ast node)
{
    if (node.is("IndexStmt") || node.is("DropStmt"))
        return static_cast<bool>(node["concurrent"]);
    if (node.is("AlterTableStmt"))
        return static_cast<bool>(node["cmds"].at(0)["def"]["concurrent"]);
    if (node.is("ReindexStmt")) {
        return node["params"].hasOptionOn("concurrently") ||
               (node["kind"] != "REINDEX_OBJECT_INDEX" && node["kind"] != "REINDEX_OBJECT_TABLE");
    }
    if (node.is("ClusterStmt"))
        return !node["relation"];
    if (node.is("DiscardStmt"))
        return node["target"] == "DISCARD_ALL";
    if (node.is("AlterDatabaseStmt"))
        return static_cast<bool>(node["options"].option("tablespace"));
    if (node.is("TransactionStmt"))
        return node["kind"] == "TRANS_STMT_COMMIT_PREPARED" || node["kind"] == "TRANS_STMT_ROLLBACK_PREPARED";
    return node["is_vacuumcmd"] || node.is("CreatedbStmt") || node.is("DropdbStmt") || node.is("AlterSystemStmt") ||
           node.is("CreateTableSpaceStmt") || node.is("DropTableSpaceStmt");
}

/// Up to its last token that is no semicolon.
Excerpt textWithoutTerminator(const Statement &statement)
{
    Tokenizer tokenizer = statement.tokenizer();
    const Token first = tokenizer.next();
    int end = first.end();
    for (Token token = first; !token.atEnd(); token = tokenizer.next())
        end = token.is(";") ? end : token.end();
    return statement.text().slice(first.begin, end);
}

} // namespace

QList<SqlStatement> split(const Excerpt &text)
{
    // The server refuses such a text whole, where the parser would stop at a NUL or pass over a comment.
    if (text.text().contains('\0') || !text.text().isValidUtf8())
        return {SqlStatement{.text = text, .isParsed = false}};

    QList<SqlStatement> statements;
    for (const Statement &statement : parseStatements(text)) {
        const Ast node = statement.node;
        if (statement.problem) {
            statements.append({.text = textWithoutTerminator(statement), .isParsed = false});
            continue;
        }
        statements.append({.text = textWithoutTerminator(statement),
                           .control = transactionControlOf(node),
                           .refusesTransaction = refusesTransactionBlock(node),
                           .kind = QString::fromLatin1(node.tag()),
                           .facts = factsOfStatement(node)});
    }
    return statements;
}

} // namespace migrascope::sql::postgres
