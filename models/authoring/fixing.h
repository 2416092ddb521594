#pragma once

#include "models/history/workspace.h"

namespace migrascope {

struct AppliedFix {
    /// In the text as it was before the fix.
    Span span{};
    QString title{};
};

struct FixRun {
    QList<AppliedFix> applied{};
    /// Why a fix could not be made or saved. The others are applied all the same.
    QStringList failures{};
};

using LoadHistories = std::function<tl::expected<std::vector<HistoryPtr>, QString>()>;

/// Applies the fixes of the diagnostics that `load` gives and saves them, again and again until none is left, since one
/// fix can bring the next problem to light. Then it recomputes the hashes of the files whose text it changed.
FixRun fixOnDisk(const LoadHistories &load, Fix::Safety boldest);

} // namespace migrascope
