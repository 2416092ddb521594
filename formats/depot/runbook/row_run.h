#pragma once

#include "formats/depot/runbook/row_job.h"
#include "models/runbook/runbook.h"

namespace migrascope::depot {

/// Where a rehearsal takes the deployed rows from.
struct RowSupply {
    const Deployment &deployment;
    const RunbookRequest &request;
    /// Of the connected database, or why it could not be read.
    const tl::expected<Schema, QString> &catalog;

    bool isMadeUp() const { return request.rowsFolder.isEmpty() && !request.hasTarget; }
    /// The error is whole sentences.
    tl::expected<TablePtr, QString> tableOf(const QString &schema) const;
};

/// Takes each row through the job, and hands those that arrive to `keep`, which may be null.
tl::expected<RowReport, QString> runRowJob(const RowJob &job, const RowSupply &supply, DatabaseReader &database,
                                           const std::function<bool()> &isCancelled,
                                           const std::function<void(const expression::Fields &)> &keep);

} // namespace migrascope::depot
