#pragma once

#include "formats/depot/deployment/plan.h"

namespace migrascope::depot {

/// A deployment with its jobs in reading order. The history has a migration for each, and then for each raw SQL entry.
struct Rollout {
    explicit Rollout(Deployment read);
    /// The jobs point into the deployment.
    Q_DISABLE_COPY_MOVE(Rollout)

    /// Null where the migration with this index is of the other kind.
    const Job *jobAt(int migration) const;
    const RawSql *rawSqlAt(int migration) const;

    const Deployment deployment;
    std::vector<Job> jobs;
};

using RolloutPtr = std::shared_ptr<const Rollout>;

/// Replays a deployment: from the deployed schemas to those of the package, and then its raw SQL.
History buildHistory(const Rollout &rollout, const LoadContext &context);

} // namespace migrascope::depot
