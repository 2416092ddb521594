#pragma once

#include "formats/depot/deployment/history_builder.h"
#include "formats/depot/rows/row_migration.h"

namespace migrascope::depot {

/// The rows of one schema on their way to the new release.
struct RowJob {
    /// One without expressions stands for the changes that Depot makes by itself.
    Entry entry{};
    Transition transition{};

    QString source() const { return entry.copiesRows() ? entry.source.text : entry.target.text; }
};

/// False for null.
bool isObject(const Definition *definition);

/// For an object, its own rows. For an enum or a struct, those of each object that uses it and has no job of its own.
QList<RowJob> rowJobsOf(const Job &job, const Rollout &rollout);

} // namespace migrascope::depot
