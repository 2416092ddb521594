#pragma once

#include "models/database/connection/connection.h"

struct sqlite3;
struct sqlite3_stmt;

/// For those who work with SQLite's own API on a Connection.
namespace migrascope::database::sqlite {

sqlite3 *handleOf(const Connection &connection);

/// The connection's last error, with what its message names of a broken constraint.
EngineError errorOf(sqlite3 *connection);

/// By the value's storage class.
QVariant valueOf(sqlite3_stmt *statement, int column);

/// The PRAGMA statements by which options of Go's drivers, such as `_foreign_keys`, change what a migration does.
QStringList pragmasOf(const Address &address);

} // namespace migrascope::database::sqlite
