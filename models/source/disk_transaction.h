#pragma once

#include "models/source/source_file.h"

#include <QStringList>

#include <tl/expected.hpp>

namespace migrascope {

/// Changes several files whole or not at all. Every new text is first written and synced beside its file, so that a
/// full disk or a missing right shows before anything has changed. What is left is renaming, which is undone if it
/// fails part of the way.
class DiskTransaction {
    Q_DISABLE_COPY_MOVE(DiskTransaction)

public:
    using Outcome = tl::expected<void, QString>;

    DiskTransaction() = default;
    /// Removes what was staged and not committed.
    ~DiskTransaction();

    Outcome replace(const SourceFile &before, const SourceFile &after);
    Outcome create(const SourceFile &file);
    Outcome move(const QString &from, const QString &to);
    Outcome commit();

private:
    struct Rename {
        QString from{};
        QString to{};
        /// A copy of what `to` holds now. Empty where `to` must not exist.
        QString backup{};
    };

    tl::expected<QString, QString> stage(const SourceFile &file, const QString &target);
    Outcome makeFolderOf(const QString &path);

    QList<Rename> m_renames;
    QStringList m_temporaries;
    QStringList m_newFolders;
};

} // namespace migrascope
