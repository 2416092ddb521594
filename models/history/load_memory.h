#pragma once

#include "models/source/source_file.h"

#include <QDateTime>
#include <QHash>
#include <QMutex>

namespace migrascope {

/// What one load leaves for the next: files, their parsed forms and the trail of each replay.
/// Every member may be used from any thread.
class LoadMemory {
public:
    using Value = std::shared_ptr<const void>;

    /// The very same object for as long as the file holds the same bytes.
    SourceFilePtr read(const QString &path);

    /// One value is kept for each path and kind, and is given only for the `file` that it was made from.
    Value recall(const QString &path, const QString &kind, const SourceFilePtr &file = {}) const;
    void remember(const QString &path, const QString &kind, const SourceFilePtr &file, Value value);

private:
    struct ReadFile {
        SourceFilePtr file{};
        qint64 size = 0;
        /// Invalid for a file that was so fresh that a second write could have the same time.
        QDateTime changed{};
    };

    mutable QMutex m_mutex;
    QHash<QString, ReadFile> m_files;
    QHash<std::pair<QString, QString>, std::pair<SourceFilePtr, Value>> m_values;
};

} // namespace migrascope
