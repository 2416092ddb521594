#pragma once

#include "models/database/postgres/private/blueprint.h"
#include "models/database/postgres/private/extensions.h"
#include "models/database/postgres/private/inventory.h"
#include "models/database/stage_request.h"

namespace migrascope::database::postgres {

/// How long a copy waits for another session's lock on a table of the target.
inline constexpr int copyLockWaitMilliseconds = 3000;

/// What a copy needs to know of the target, read before anything is started.
struct Survey {
    /// Its read-only transaction holds the snapshot, and keeps the tables from being emptied or dropped.
    std::unique_ptr<Connection> connection{};
    QString snapshot{};
    Blueprint blueprint{};
    QList<Extension> extensions{};
    Inventory inventory{};
    bool copiesRows = true;
    /// Qualified and quoted.
    QStringList unreadableSequences{};
    bool hasUnreadableLargeObjects = false;

    /// Fails if the role could not read every row that is asked for.
    static Result<Survey> take(const Address &target, const StageRequest &request, Cancellation &cancellation);
};

} // namespace migrascope::database::postgres
