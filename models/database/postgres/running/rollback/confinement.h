#pragma once

#include "models/database/postgres/running/wire.h"

namespace migrascope::database::postgres {

/// Why the server itself would not keep arbitrary SQL of this login within the transaction, as a clause. Empty if it
/// would. `login` is the role's oid: a migration can become any role of which that is a member. `observer` is the pid
/// of our other connection.
tl::expected<QString, EngineError> whyNotConfined(Wire &wire, const QByteArray &login, const QByteArray &observer);

} // namespace migrascope::database::postgres
