#pragma once

#include "models/database/postgres/running/wire.h"

namespace migrascope::database::postgres {

/// How long a rehearsal may hold up the target's other users.
struct TimeLimits {
    int lockMilliseconds = 2'000;
    int statementMilliseconds = 30'000;

    /// Sets the server's time-outs again. A shorter one of the migration's own stays.
    std::optional<EngineError> impose(Wire &wire) const;
    /// For one request: stops it where it has lifted the server's time-outs, or caught their error.
    Wire::Tick watchdog(Wire &wire, Wire &observer, const QByteArray &process) const;
};

} // namespace migrascope::database::postgres
