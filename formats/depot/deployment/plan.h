#pragma once

#include "formats/depot/deployment/deployment.h"

namespace migrascope::depot {

/// One migration of the history. It points into the Deployment.
struct Job {
    QString target{};
    qint64 fromVersion = 0;
    qint64 toVersion = 0;
    /// Null for a change that Depot makes by itself.
    const Entry *entry = nullptr;
    /// Null for a schema that is new, or whose deployed definition is not known.
    const Definition *before = nullptr;
    /// Null for a schema that goes away.
    const Definition *after = nullptr;
    /// The deployed schema whose rows the expressions read, if it is known.
    const Definition *source = nullptr;
    /// The source goes away, and this job alone takes all its rows.
    bool renamesSource = false;
    /// The deployed version is not known, and this entry is the likeliest to apply.
    bool isPresumed = false;
    QString skipReason{};
    Diagnostics problems{};

    QString id() const
    {
        return QStringLiteral("%1@%2-%3").arg(target, QString::number(fromVersion), QString::number(toVersion));
    }
    bool runs() const { return skipReason.isEmpty(); }
};

/// Matches the entries with the versions, and adds a job for each schema that changes without one. In no special order.
std::vector<Job> planJobs(const Deployment &deployment);

} // namespace migrascope::depot
