#pragma once

#include "formats/sql/mysql/syntax/cursor.h"
#include "formats/sql/mysql/syntax/statement.h"

/// The rules that the parser's files share. Each reads from the cursor on, and throws ParseFailure.

namespace migrascope::sql::mysql {

Expression parseExpression(Cursor &in);
Expressions parseExpressions(Cursor &in);
/// An expression without binary operators.
Expression parseOperand(Cursor &in);
/// From the function's name on.
Expression parseFunctionCall(Cursor &in);
/// `@user` or `@@system`, without a scope.
QString parseVariable(Cursor &in);
Formula parseBracketedFormula(Cursor &in);

/// A query starts here, perhaps inside brackets.
bool atQuery(const Cursor &in);
QueryPtr parseQuery(Cursor &in);
void parseCommonTables(Cursor &in, Query &query);
void parseSources(Cursor &in, Query &query);
/// WHERE and all that may follow it.
void parseQueryClauses(Cursor &in, Query &query);
Name parseAlias(Cursor &in);
Statement::Node parseInsert(Cursor &in);
/// SELECT, UPDATE or DELETE.
Statement::Node parseRowStatement(Cursor &in);

bool isTypeName(const Token &token);
void parseType(Cursor &in, ColumnSpec &column);
Formula parseDefault(Cursor &in);
/// Adds the column, and the keys that are written in it.
void parseColumn(Cursor &in, TableChanges &changes, bool isConditional = false);
/// False if no index, key or check starts here.
bool parseKey(Cursor &in, TableChanges &changes);
void parseIndexOptions(Cursor &in, IndexSpec &index);
void parseKeyParts(Cursor &in, IndexSpec &index);
/// From REFERENCES on. Adds the key and the index that it asks for.
void parseReference(Cursor &in, ForeignKeySpec key, size_t start, TableChanges &changes);
void parseCheck(Cursor &in, CheckSpec check, TableChanges &changes);
void parseTableElements(Cursor &in, TableChanges &changes);
bool parseTableOption(Cursor &in, TableOptions &options);
/// IF NOT EXISTS, if it stands here.
OnConflict parseConflictClause(Cursor &in, bool replaces);
void skipLockWait(Cursor &in);

/// These start after the word TABLE, or at the word that follows CREATE [OR REPLACE].
CreateTable parseCreateTable(Cursor &in, bool replaces, bool isTemporary);
AlterTable parseAlterTable(Cursor &in);
AlterTable parseCreateIndex(Cursor &in, bool replaces);

/// These start after the verb.
Statement::Node parseCreate(Cursor &in);
Statement::Node parseAlter(Cursor &in);
Statement::Node parseDrop(Cursor &in);
/// OR REPLACE, ALGORITHM, DEFINER and the like. Says whether OR REPLACE was among them.
bool parseObjectPrefix(Cursor &in);
std::optional<ObjectKind> parseObjectKind(Cursor &in);

/// A statement that holds other statements, and so may hold semicolons. Nothing if none starts here.
std::optional<Statement::Node> parseStoredProgram(Cursor &in);
std::optional<Statement::Node> parseCompound(Cursor &in);
/// The cursor holds exactly one statement.
Statement::Node parseSimpleStatement(Cursor &in);
/// Stops before the statement's semicolon. Throws only where the end of the statement cannot be found.
Statement parseStatement(Cursor &in);

} // namespace migrascope::sql::mysql
