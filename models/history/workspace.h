#pragma once

#include "models/history/format.h"

namespace migrascope {

/// Every history in what the user opened.
struct Workspace {
    /// Absolute.
    QStringList paths{};
    /// Sorted by path. Never empty.
    std::vector<HistoryPtr> histories{};
};

/// Finds and loads the histories in these files and folders. Blocks, so the window calls it on a worker thread.
/// Gives a message if a path does not exist, nothing is found, or the load was cancelled.
tl::expected<Workspace, QString> loadWorkspace(const Formats &formats, const QStringList &paths,
                                               const LoadOptions &options, LoadProgress &progress);

} // namespace migrascope
