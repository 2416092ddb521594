#pragma once

#include <QObject>
#include <QThreadPool>

#include <memory>

namespace migrascope {

/// Does work off the GUI thread, one piece at a time. Only the newest piece delivers its result.
class LatestJob : public QObject {
    Q_DISABLE_COPY_MOVE(LatestJob)

public:
    LatestJob() { m_pool.setMaxThreadCount(1); }

    ~LatestJob() override
    {
        m_pool.clear();
        m_pool.waitForDone();
    }

    /// `work` must own all that it uses. `deliver` gets its result on this thread, and never after this job has gone.
    template <typename Work, typename Deliver>
    void run(Work work, Deliver deliver)
    {
        cancel();
        m_isRunning = true;
        m_pool.start([this, work = std::move(work), deliver = std::move(deliver), number = m_newest] {
            const auto finish = [this, deliver, number, result = work()] {
                if (number != m_newest)
                    return;
                m_isRunning = false;
                deliver(result);
            };
            QMetaObject::invokeMethod(this, finish, Qt::QueuedConnection);
        });
    }

    void cancel()
    {
        m_pool.clear();
        m_isRunning = false;
        ++m_newest;
    }

    bool isRunning() const { return m_isRunning; }

private:
    QThreadPool m_pool;
    quint64 m_newest = 0;
    bool m_isRunning = false;
};

} // namespace migrascope
