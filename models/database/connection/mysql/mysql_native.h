#pragma once

#include "models/database/connection/connection.h"

// NOLINTBEGIN(readability-identifier-naming): the names are the library's.
struct st_mysql;
struct st_mysql_field;
// NOLINTEND(readability-identifier-naming)

/// For those who work with MariaDB Connector/C on a Connection.
namespace migrascope::database::mysql {

st_mysql *handleOf(const Connection &connection);

/// The connection's last error, with what its message names of a broken constraint. `sent` is the statement, in which
/// a syntax error is then placed.
EngineError errorOf(st_mysql *connection, const QByteArray &sent = {});

/// Integers, floats and binary strings as such; all else, DECIMAL too, as the server's text.
QVariant valueOf(const st_mysql_field &field, const char *data, unsigned long size);

/// The options of the address that Go's driver would set as session variables, without their quotes.
QMap<QString, QString> sessionVariablesOf(const Address &address);

} // namespace migrascope::database::mysql
