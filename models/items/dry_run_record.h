#pragma once

#include "models/database/dry_run/dry_run.h"
#include "models/items/captions.h"

namespace migrascope {

/// One dry run, in progress or over.
struct DryRunRecord {
    /// What was rehearsed. The request's history is this one's.
    OutlinePtr outline{};
    database::DryRunRequest request{};
    /// The connection's name; empty without one.
    QString targetName{};
    bool hasUnsavedText = false;

    bool isOver = false;
    /// Until it is over, and after a failure, this holds only the migrations that were finished.
    database::DryRunReport report{};
    std::optional<database::Failure> failure{};
};

using DryRunRecordPtr = std::shared_ptr<const DryRunRecord>;

/// For a run that is over.
Notice verdictOf(const DryRunRecord &record);
/// "Copy of staging · PostgreSQL 15.18 · 1.2 s · with unsaved edits".
QString circumstancesOf(const DryRunRecord &record);

/// Why the result no longer speaks for the history and its connection as they are now.
std::optional<Notice> stalenessOf(const DryRunRecord &record, const Outline &now,
                                  const std::optional<database::Address> &target);

} // namespace migrascope
