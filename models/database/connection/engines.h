#pragma once

#include "models/database/connection/connection.h"

/// What the three engines' connections share. Only this folder includes it.
namespace migrascope::database::connecting {

using Opened = Result<std::unique_ptr<Connection>>;

Opened openPostgres(const Address &address, Connection::Access access, Cancellation &cancellation);
Opened openMySql(const Address &address, Connection::Access access, Cancellation &cancellation);
Opened openSqlite(const Address &address, Connection::Access access, Cancellation &cancellation);

/// A connection that is not in Qt's list of them, so that it closes with its last copy. Fails if the driver is missing.
Result<QSqlDatabase> newDatabase(Dialect dialect);
/// Takes the driver over.
QSqlDatabase newDatabase(QSqlDriver *driver);

/// False if the driver has refused. No driver's open() can be interrupted, so it runs on a thread that is left to end
/// by itself after a cancel or the time-out. It keeps the database alive until then.
Result<bool> openInTime(const QSqlDatabase &database, const Address &address, Cancellation &cancellation);

template <typename Native>
Native *nativeHandle(const QVariant &handle)
{
    return handle.isValid() ? *static_cast<Native *const *>(handle.constData()) : nullptr;
}

/// A reader that has been stopped reads this many more rows before it asks the server to stop too.
inline constexpr int rowsWorthDraining = 2000;

} // namespace migrascope::database::connecting
