#pragma once

#include "models/items/outline.h"

#include <QFileSystemWatcher>
#include <QThread>
#include <QTimer>

namespace migrascope {

/// Says when something may have changed in the folders and files of what is open.
class DiskWatcher : public QObject {
    Q_OBJECT
    Q_DISABLE_COPY_MOVE(DiskWatcher)

public:
    DiskWatcher();
    ~DiskWatcher() override;

    /// A system grants only so many watches, so in a very long history the oldest files have none unless they are
    /// among `openFiles`. Their folder still has one, which sees a file replaced, as git does it.
    void watch(const QStringList &roots, const Outlines &outlines, const QStringList &openFiles);

signals:
    /// Comes once a burst of changes is over, or when the program comes back to the front.
    void changed();

private:
    QTimer m_settling;
    /// Adding a watch waits for the disk.
    QThread m_thread;
    QFileSystemWatcher *m_watcher;
};

} // namespace migrascope
