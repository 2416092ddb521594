#pragma once

#include "models/database/sqlite/stage/guarded_file.h"
#include "models/database/stage_request.h"

namespace migrascope::database::sqlite {

/// Fills an empty file from the request's target, which is only read. Gives notes on what is missing from the copy.
Result<QStringList> copyTarget(const StageRequest &request, GuardedFile &copy, Cancellation &cancellation);

/// Makes a file that holds what this connection sees, open transaction, temporary tables and settings included.
Result<std::unique_ptr<GuardedFile>> duplicate(const Link &original, const QString &path, Cancellation &cancellation);

} // namespace migrascope::database::sqlite
