#pragma once

#include "models/database/connection/connection.h"

struct pg_conn;
struct pg_result;

/// For those who work with libpq on a Connection.
namespace migrascope::database::postgres {

pg_conn *handleOf(const Connection &connection);

/// `sent` is the text that was sent, into which the error's position is turned as a byte offset. Without a result, or
/// with one that libpq made up, the error is the connection's own, with the code 08006 if it is lost.
EngineError errorOf(const pg_conn *connection, const pg_result *result, const QByteArray &sent = {});

/// Booleans, integers, floats and bytea as such; all else, numeric too, as the server's text.
QVariant valueOf(const pg_result *result, int row, int column);

/// libpq's keywords for the address, the password among them if it has one. The URL's run-time settings, such as
/// `search_path`, are in `options`.
QMap<QString, QString> parametersOf(const Address &address);

} // namespace migrascope::database::postgres
