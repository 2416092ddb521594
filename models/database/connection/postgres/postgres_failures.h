#pragma once

#include "models/database/connection/address.h"

namespace migrascope::database::connecting {

/// libpq gives no code for a connection that fails, only this text.
Failure postgresOpenFailure(const Address &address, const QString &message);

} // namespace migrascope::database::connecting
