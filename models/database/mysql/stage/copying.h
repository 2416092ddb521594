#pragma once

#include "models/database/mysql/stage/accounts.h"
#include "models/database/mysql/stage/stored_objects.h"
#include "models/database/mysql/stage/table_transfer.h"

namespace migrascope::database::mysql {

/// About how much space a copy of the connection's database needs.
qint64 sizeOfDatabase(Connection &connection);

/// Fills the host's empty database from the target, which is only read.
Result<> copyTarget(Connection &target, bool hasRows, const Host &host, const TableTransfer &transfer, Gaps &gaps,
                    Cancellation &cancellation);

/// Calls `work`, and then brings back all that the host's database held. No other connection may hold a lock in it.
Result<> withRestoring(const Host &host, const TableTransfer &transfer, const QString &path, Gaps &gaps,
                       Cancellation &cancellation, const std::function<void()> &work);

} // namespace migrascope::database::mysql
