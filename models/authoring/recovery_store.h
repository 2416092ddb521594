#pragma once

#include "models/source/saving.h"

#include <QLockFile>

namespace migrascope {

/// Keeps the unsaved text of one running program on disk, and finds what programs that crashed have left.
/// docs/window.md has the format. Stores in a later format are left alone.
class RecoveryStore {
public:
    static constexpr int formatVersion = 1;

    struct Contents {
        /// What was open.
        QStringList openedPaths{};
        /// Each file as it was on disk, and as the user had it.
        QList<Save::File> files{};
    };

    explicit RecoveryStore(const QString &folder);

    /// Replaces what this program keeps. With no files, it keeps nothing.
    tl::expected<void, QString> write(const Contents &contents);

    /// What programs that no longer run have left, the newest first.
    QList<Contents> orphans() const;
    /// Takes these files out of the orphans, once this program keeps them itself.
    void forgetInOrphans(const QStringList &paths) const;

private:
    void forEachOrphan(const std::function<void(const QString &path, Contents contents)> &visit) const;

    QString m_folder;
    QString m_path;
    /// Held while there is something in the store. That is how others tell it from an orphan.
    QLockFile m_lock;
};

} // namespace migrascope
