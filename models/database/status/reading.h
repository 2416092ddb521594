#pragma once

#include "models/database/connection/connection.h"
#include "models/runbook/runbook.h"

#include <QHash>

namespace migrascope::database {

/// All that a status needs from the database. It outlives the connection.
struct Reading {
    using Answers = QHash<QString, tl::expected<ResultSet, EngineError>>;

    QString engine{};
    Dialect dialect = Dialect::Postgres;
    /// Absent for a format that keeps none, and where it was not asked for.
    std::optional<TrackingRecord> record{};
    Schema catalog{};
    /// To the queries for the record.
    Answers answers{};
};

Result<Reading> readDatabase(const Runbook &runbook, Connection &connection, bool wantsRecord);

/// The same reading for the runbook of an edited history. Nothing if the database would have to be asked.
std::optional<Reading> reread(Reading reading, const Runbook &runbook, bool wantsRecord);

} // namespace migrascope::database
