#pragma once

#include "models/database/status/placing/prospect.h"

namespace migrascope::database {

struct DirtyVerdict {
    Status::Dirty dirty{};
    /// The point to measure drift from.
    int point = -1;
};

/// A runner marks a version dirty while it applies that version, and while it takes back the next one.
/// Drift that has nothing to do with those two does not sway the verdict.
DirtyVerdict judgeDirty(const Prospect &prospect, const TrackingRecord &record, const QString &id);

} // namespace migrascope::database
