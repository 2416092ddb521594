#include "models/database/cancellation.h"

#include <QSemaphore>
#include <QThread>

namespace migrascope::database {

struct Cancellation::Interrupter {
    QSemaphore stop;
    std::unique_ptr<QThread> thread;
};

Cancellation::Hook::Hook(Cancellation &cancellation, std::function<void()> interrupt)
    : m_cancellation(cancellation), m_interrupt(std::move(interrupt))
{
    const QMutexLocker lock(&m_cancellation.m_mutex);
    m_cancellation.m_hooks.append(this);
}

Cancellation::Hook::~Hook()
{
    const QMutexLocker lock(&m_cancellation.m_mutex);
    m_cancellation.m_hooks.removeOne(this);
}

Cancellation::Cancellation() : m_interrupter(std::make_unique<Interrupter>()) {}

Cancellation::~Cancellation()
{
    if (!m_interrupter->thread)
        return;
    m_interrupter->stop.release();
    m_interrupter->thread->wait();
}

void Cancellation::request()
{
    if (m_isRequested.exchange(true))
        return;
    m_interrupter->thread.reset(QThread::create([this] {
        constexpr int pauseMilliseconds = 100;
        do {
            const QMutexLocker lock(&m_mutex);
            for (const Hook *hook : std::as_const(m_hooks))
                hook->m_interrupt();
        } while (!m_interrupter->stop.tryAcquire(1, pauseMilliseconds));
    }));
    m_interrupter->thread->start();
}

} // namespace migrascope::database
