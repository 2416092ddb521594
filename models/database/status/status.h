#pragma once

#include "models/database/status/drift.h"
#include "models/database/status/reading.h"

namespace migrascope::database {

/// Skipped: the runner will never apply it.
enum class MigrationState { Applied, Pending, Skipped, Dirty };

/// "applied", "pending" and so on, translated.
QString wordFor(MigrationState state);

/// Where a database stands in a history.
struct Status {
    struct Dirty {
        /// Both: the migration changes no schema, so the catalog cannot tell. Next: the state after the following
        /// migration, whose down has failed.
        enum class Matches { Before, After, Both, Neither, Next };

        QString id{};
        Matches matches = Matches::Neither;
        /// Which version to force, in whole sentences.
        QString advice{};
        /// The migration to force, or -1 for none at all. Absent where the catalog does not tell.
        std::optional<int> force{};
        /// The runner's command for that.
        QString command{};
    };

    /// What says which migrations are applied.
    enum class Basis { Record, Named, Catalog, Nothing };

    /// The indexes are into this.
    HistoryPtr history{};
    QString engine{};
    Basis basis = Basis::Record;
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
    /// False for a format that leaves no trace in a catalog.
    bool isCompared = false;

    QList<int> migrationsIn(MigrationState state) const;
    /// As a sentence.
    QString whySkipped(int migration) const;
    /// "5 applied · 2 pending · no drift".
    QString summary() const;
};

/// Creates nothing, and needs only the right to read. `after` is the last applied migration, or -1 for none, and stands
/// in for the database's own record. Without either, the catalog must match one point of the history.
Result<Status> readStatus(const HistoryPtr &history, const Runbook &runbook, Connection &connection,
                          std::optional<int> after = {});

/// readStatus() without the reading.
Result<Status> statusOf(const HistoryPtr &history, const Runbook &runbook, const Reading &reading,
                        std::optional<int> after = {});

} // namespace migrascope::database
