#pragma once

#include "models/database/connection/connection.h"
#include "models/database/status/drift.h"

namespace migrascope::database {

/// Skipped: the runner will never apply it.
enum class MigrationState { Applied, Pending, Skipped, Dirty };

/// Where a database stands in a history.
struct Status {
    struct Dirty {
        /// Both: the migration changes no schema, so the catalog cannot tell.
        enum class Matches { Before, After, Both, Neither };

        QString id{};
        Matches matches = Matches::Neither;
        /// Which version to force, in whole sentences.
        QString advice{};
    };

    /// The indexes are into this.
    HistoryPtr history{};
    QString engine{};
    /// One for each migration.
    QList<MigrationState> states{};
    /// Versions that the database has and the history lacks.
    QStringList unknown{};
    std::optional<Dirty> dirty{};
    /// Why the runner would refuse to start; empty if it would start.
    QString refusal{};
    /// From what the applied migrations should have made to what is there.
    SchemaComparison drift{};
    QStringList notes{};
};

/// Creates nothing, and needs only the right to read. `after` is the last applied migration, or -1 for none, and stands
/// in for the database's own record. Without either, the catalog must match one point of the history.
Result<Status> readStatus(const HistoryPtr &history, const Runbook &runbook, Connection &connection,
                          std::optional<int> after = {});

} // namespace migrascope::database
