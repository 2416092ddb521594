#pragma once

#include "models/authoring/recovery_store.h"
#include "views/drafts/drafts.h"

#include <QThreadPool>
#include <QTimer>

namespace migrascope {

/// Copies unsaved text to the recovery store as it changes, and brings it back after a crash.
class CrashGuard : public QObject {
    Q_OBJECT
    Q_DISABLE_COPY_MOVE(CrashGuard)

public:
    explicit CrashGuard(Drafts &drafts);
    ~CrashGuard() override;

    /// What was open when unsaved text was last lost. Empty if none was.
    QStringList interruptedPaths() const;

    /// Puts back the lost text of the files in what has just been opened, and gives their drafts.
    QList<Draft *> restore(const QStringList &openedPaths, const Outlines &outlines);

signals:
    void failed(const QString &cause);

private:
    /// `takenOver` are the files that have just come from orphans.
    void store(const QStringList &takenOver = {});

    Drafts &m_drafts;
    RecoveryStore m_store;
    QStringList m_openedPaths;
    QTimer m_timer;
    std::atomic<bool> m_hasFailed = false;
    QThreadPool m_writer;
};

} // namespace migrascope
