#pragma once

#include "models/database/connection/connection.h"

namespace migrascope::database::postgres {

/// The variables with which pg_dump or pg_restore reach the same server in the same way as this connection did,
/// wherever its password and TLS options came from. A key's passphrase has no variable, so it goes into a file in
/// `privateFolder`.
QMap<QString, QString> clientEnvironment(const Connection &connection, const QString &privateFolder);

} // namespace migrascope::database::postgres
