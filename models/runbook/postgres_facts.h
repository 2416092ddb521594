#pragma once

#include "models/runbook/query.h"

/// The keys of a PostgreSQL statement's `facts`. They come from its parse tree, so they say nothing of what a DO block
/// or a function does inside. Names are as the server reads them: unquoted, and folded to lower case where it would.
namespace migrascope::postgres_fact {

/// Every table, view, index or sequence that it names, as SQL that to_regclass() takes: `"audit"."log"`.
inline const QString relations = QStringLiteral("relations");
/// The tables whose rows it inserts, updates, deletes or truncates, without their schemas.
inline const QString written = QStringLiteral("written");
/// The functions that it calls, without their schemas.
inline const QString functions = QStringLiteral("functions");
/// The roles that it refers to, SET ROLE's too. Not PUBLIC or CURRENT_USER, nor the role that it creates.
inline const QString roles = QStringLiteral("roles");
/// The extension, role, savepoint or setting (in lower case) that it is about, or the extensions that it drops.
inline const QString name = QStringLiteral("name");
/// What SET assigns.
inline const QString values = QStringLiteral("values");
/// The settings that it changes until the transaction ends: SET LOCAL, or set_config() with `true`.
inline const QString localSettings = QStringLiteral("localSettings");
/// What DROP, COMMENT, GRANT, RENAME, OWNER TO or SET SCHEMA acts on: `OBJECT_EXTENSION`.
inline const QString objectType = QStringLiteral("objectType");
/// CREATE EXTENSION's SCHEMA.
inline const QString schema = QStringLiteral("schema");
/// Of a DO block, a function or a procedure.
inline const QString language = QStringLiteral("language");
inline const QString body = QStringLiteral("body");
/// The temporary table that it creates ON COMMIT DROP, or ON COMMIT DELETE ROWS.
inline const QString droppedOnCommit = QStringLiteral("droppedOnCommit");
inline const QString emptiedOnCommit = QStringLiteral("emptiedOnCommit");

// These are there or not, and have no values.

inline const QString ifNotExists = QStringLiteral("ifNotExists");
inline const QString cascade = QStringLiteral("cascade");
/// COMMIT or ROLLBACK AND CHAIN.
inline const QString chain = QStringLiteral("chain");
/// COPY to or from a file or a program.
inline const QString serverFile = QStringLiteral("serverFile");
/// LOCK, or DECLARE without HOLD: refused outside a transaction block.
inline const QString needsBlock = QStringLiteral("needsBlock");
/// BEGIN or SET with a transaction's modes, and READ ONLY among them.
inline const QString transactionModes = QStringLiteral("transactionModes");
inline const QString readOnly = QStringLiteral("readOnly");
/// CALL, or a DO block with COMMIT or ROLLBACK in it.
inline const QString mayCommit = QStringLiteral("mayCommit");

/// The fact's first value, or an empty string.
inline QString of(const SqlStatement &statement, const QString &key)
{
    return statement.facts.value(key).value(0);
}

} // namespace migrascope::postgres_fact
