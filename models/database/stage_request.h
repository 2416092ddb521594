#pragma once

#include "models/database/cancellation.h"
#include "models/database/connection/address.h"
#include "models/database/stage.h"

namespace migrascope::database {

enum class Mode { Scratch, Copy, Rollback };
/// UpToLimit is All, or the failure TooLarge.
enum class DataChoice { UpToLimit, None, All };

struct StageRequest {
    Dialect dialect = Dialect::Sqlite;
    Mode mode = Mode::Scratch;
    /// Absent for Scratch.
    std::optional<Address> target{};
    /// A server on which to make a temporary database, in place of a private engine.
    std::optional<Address> scratchServer{};
    DataChoice data = DataChoice::UpToLimit;
    qint64 mostBytesUnasked = 1'000'000'000;
    /// Says what takes time now: "Starting PostgreSQL". Never null.
    std::function<void(const QString &)> announce = [](const QString &) {};

    /// Whether to copy the rows of a target of this size.
    Result<bool> copiesRows(qint64 bytes) const;
};

using StageResult = Result<std::unique_ptr<Stage>>;

/// The cancellation must outlive the stage.
StageResult openPostgresStage(const StageRequest &request, Cancellation &cancellation);
StageResult openPostgresRollbackStage(const StageRequest &request, Cancellation &cancellation);
StageResult openMySqlStage(const StageRequest &request, Cancellation &cancellation);
StageResult openSqliteStage(const StageRequest &request, Cancellation &cancellation);

} // namespace migrascope::database
