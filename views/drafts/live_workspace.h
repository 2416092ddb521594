#pragma once

#include "models/items/workspace_loader.h"
#include "models/source/saving.h"
#include "views/drafts/disk_watcher.h"
#include "views/drafts/drafts.h"

namespace migrascope {

/// Keeps the outlines in step with the drafts and with the disk, in the background.
class LiveWorkspace : public QObject {
    Q_OBJECT

public:
    LiveWorkspace(const Formats &formats, Navigator &navigator, Drafts &drafts);

    /// Takes over once the Navigator has the outlines that `request` gave. An empty one stops all.
    void adopt(const LoadRequest &request);
    /// What is open, with the drafts' texts as they are now.
    LoadRequest request() const;
    const QStringList &paths() const { return m_request.paths; }

    bool isBusy() const { return m_looksAtDisk > 0 || m_loader.isLoading() || !m_drafts.isCaughtUp(); }

    /// Reads the open files again, and then looks for new, changed and removed ones.
    void checkDisk();
    /// While the window writes, its own files must not be taken for someone else's changes.
    void setSaving(bool isSaving);

signals:
    void updated();
    void rescanned();
    void failed(const QString &message);
    /// The disk no longer holds what a modified draft started from. `onDisk` is null if the file has gone.
    /// It comes at every look at the disk until the draft is told what is saved, or is closed.
    void conflicted(migrascope::Draft *draft, const migrascope::SourceFilePtr &onDisk);
    /// An edit has made a migration or file, and the selection has gone there.
    void arrived();

private:
    /// Idle: when no typing waits. Now: before anything counts as caught up.
    enum class Rescan { No, Idle, Now };
    using DiskTexts = QList<Save::File>;

    QStringList changedPaths() const;
    void noteChange();
    void noteEdit(const Edit &edit);
    void takeDiskTexts(const DiskTexts &texts);
    void startLoad();
    void showLoaded(const LoadRequest &request, const Outlines &outlines);
    void finishLoad(const LoadRequest &request);

    Navigator &m_navigator;
    Drafts &m_drafts;
    /// Its `unsaved` are the texts that the outlines were made from.
    LoadRequest m_request;
    /// The edits whose results the selection is still to follow.
    std::optional<Edit> m_applied;
    Rescan m_rescan = Rescan::No;
    int m_looksAtDisk = 0;
    bool m_isRescanning = false;
    bool m_isSaving = false;
    QTimer m_pause;
    DiskWatcher m_watcher;
    WorkspaceLoader m_loader;
    QThreadPool m_reader;
};

} // namespace migrascope
