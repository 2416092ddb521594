#pragma once

#include <QList>
#include <QMutex>

#include <atomic>
#include <functional>

namespace migrascope::database {

/// Lets one thread stop a job that runs on another.
class Cancellation {
public:
    /// While it lives, a request calls `interrupt`: on another thread, and again and again, since an engine ignores an
    /// interrupt that comes between two statements. Its destructor waits for a call in progress.
    class Hook {
    public:
        Hook(Cancellation &cancellation, std::function<void()> interrupt);
        ~Hook();
        Q_DISABLE_COPY_MOVE(Hook)

    private:
        friend class Cancellation;
        Cancellation &m_cancellation;
        std::function<void()> m_interrupt;
    };

    Cancellation();
    ~Cancellation();
    Q_DISABLE_COPY_MOVE(Cancellation)

    /// Returns at once. Safe on any thread.
    void request();
    bool isRequested() const { return m_isRequested; }

private:
    struct Interrupter;

    std::atomic<bool> m_isRequested = false;
    QMutex m_mutex;
    QList<const Hook *> m_hooks;
    std::unique_ptr<Interrupter> m_interrupter;
};

} // namespace migrascope::database
