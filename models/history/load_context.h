#pragma once

#include "models/history/load_memory.h"
#include "models/schema/dialect.h"
#include "models/source/source_file.h"

#include <QHash>

#include <atomic>
#include <functional>

namespace migrascope {

struct LoadOptions {
    /// Look for this format only.
    QString formatId{};
    std::optional<Dialect> dialect{};
    /// By History::path. These win over `dialect`.
    QHash<QString, Dialect> dialectByHistory{};
    /// Depot: the folder or git revision that holds the deployed package.
    QString deployed{};
    /// rorm: try other orders of models and fields for a hash that does not match at once. Slow.
    bool searchHashes = false;
    /// By path: texts that stand in for what is on disk.
    QHash<QString, SourceFilePtr> unsaved{};
    /// Lets a load take over what has not changed since the last. Null where there will be no other load.
    std::shared_ptr<LoadMemory> memory{};
};

/// Shared between a load and the thread that watches it. Every member may be used from any thread.
struct LoadProgress {
    std::atomic<bool> cancelled = false;
    /// Units of work. The total grows as histories are found.
    std::atomic<int> done = 0;
    std::atomic<int> total = 0;
};

/// What a format needs while it loads one history.
class LoadContext {
public:
    LoadContext(LoadOptions options, LoadProgress &progress);

    /// With `dialect` already resolved for this history.
    const LoadOptions &options() const { return m_options; }

    /// The one way to read a migration's file. Safe to call from several threads.
    SourceFilePtr read(const QString &path) const;

    /// What `parse` gives, or gave for the same file and `kind` in an earlier load. So `kind` must name all that the
    /// result depends on beside the file. Safe to call from several threads.
    template <typename Parse>
    auto parsed(const SourceFilePtr &file, const QString &kind, const Parse &parse) const
    {
        using Parsed = const std::invoke_result_t<Parse>;
        LoadMemory *memory = m_options.memory.get();
        auto value = memory ? std::static_pointer_cast<Parsed>(memory->recall(file->path(), kind, file)) : nullptr;
        if (!value) {
            value = std::make_shared<Parsed>(parse());
            if (memory)
                memory->remember(file->path(), kind, file, value);
        }
        return value;
    }

    /// Calls `work` for 0 to count - 1 on all cores, and counts the progress. Stops early if cancelled.
    void inParallel(int count, const std::function<void(int)> &work) const;
    /// The same on this thread and in order, for replay.
    void inOrder(int count, const std::function<void(int)> &work) const;

    /// A cancelled load's result is thrown away, so a format may return whatever it has.
    bool isCancelled() const { return m_progress.cancelled; }

private:
    LoadOptions m_options;
    LoadProgress &m_progress;
};

} // namespace migrascope
