#pragma once

#include "models/items/dry_run_record.h"

#include <QElapsedTimer>
#include <QThread>
#include <QTimer>

namespace migrascope {

/// Holds one dry run at a time, on a thread of its own. Its signals come on the thread that owns it.
class DryRunJob : public QObject {
    Q_OBJECT
    Q_DISABLE_COPY_MOVE(DryRunJob)

public:
    struct Progress {
        QString activity{};
        int done = 0;
        /// 0 until it is known.
        int total = 0;
        /// Since the start.
        qint64 seconds = 0;
    };

    DryRunJob();
    /// Cancels, and waits until the run has cleared up after itself.
    ~DryRunJob() override;

    /// Does nothing while one runs.
    void start(DryRunRecord record);
    /// Returns at once; finished() follows.
    void cancel();
    bool isRunning() const { return m_thread != nullptr; }

    /// Of the latest run. It grows before each signal.
    DryRunRecordPtr record() const { return m_record; }
    const Progress &progress() const { return m_progress; }

signals:
    /// A few times a second at most.
    void progressed();
    void finished();

private:
    struct Mailbox;

    bool collect();
    void finish();

    std::shared_ptr<DryRunRecord> m_record;
    Progress m_progress;
    std::unique_ptr<Mailbox> m_mailbox;
    std::unique_ptr<QThread> m_thread;
    QTimer m_poll;
    QElapsedTimer m_clock;
};

} // namespace migrascope
