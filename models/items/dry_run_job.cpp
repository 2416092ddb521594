#include "models/items/dry_run_job.h"

namespace migrascope {

namespace {

constexpr int dryRunPollMs = 150;
/// As much as a main thread has: parsers recurse as deeply as a statement nests.
constexpr uint dryRunStackBytes = 8 * 1024 * 1024;

} // namespace

/// What the run leaves for the owner's thread.
struct DryRunJob::Mailbox {
    database::Cancellation cancellation;
    QMutex mutex;
    std::optional<Progress> progress;
    QList<database::MigrationResult> results;
    /// Read only after the thread has ended.
    database::Result<database::DryRunReport> end;

    void hold(const database::DryRunRequest &request)
    {
        const auto notify = [this](const QString &activity, int done, int total) {
            const QMutexLocker locker(&mutex);
            progress = Progress{activity, done, total};
        };
        const auto deliver = [this](const database::MigrationResult &result) {
            const QMutexLocker locker(&mutex);
            results << result;
        };
        end = database::dryRun(request, cancellation, {notify, deliver});
    }
};

DryRunJob::DryRunJob()
{
    m_poll.setInterval(dryRunPollMs);
    connect(&m_poll, &QTimer::timeout, this, [this] {
        if (collect())
            emit progressed();
    });
}

DryRunJob::~DryRunJob()
{
    cancel();
    if (m_thread)
        m_thread->wait();
}

void DryRunJob::start(DryRunRecord record)
{
    if (isRunning())
        return;
    m_record = std::make_shared<DryRunRecord>(std::move(record));
    m_progress = {};
    m_mailbox = std::make_unique<Mailbox>();
    m_thread.reset(
        QThread::create([mailbox = m_mailbox.get(), request = m_record->request] { mailbox->hold(request); }));
    m_thread->setStackSize(dryRunStackBytes);
    connect(m_thread.get(), &QThread::finished, this, &DryRunJob::finish);
    m_thread->start();
    m_poll.start();
    m_clock.start();
}

void DryRunJob::cancel()
{
    if (m_mailbox)
        m_mailbox->cancellation.request();
}

bool DryRunJob::collect()
{
    const QMutexLocker locker(&m_mailbox->mutex);
    const qint64 seconds = m_clock.elapsed() / 1000;
    const bool hasNews = seconds != m_progress.seconds || m_mailbox->progress || !m_mailbox->results.isEmpty();
    m_progress = std::exchange(m_mailbox->progress, std::nullopt).value_or(m_progress);
    m_progress.seconds = seconds;
    m_record->report.migrations << std::exchange(m_mailbox->results, {});
    return hasNews;
}

void DryRunJob::finish()
{
    m_poll.stop();
    m_thread->wait();
    m_thread.reset();
    collect();
    if (m_mailbox->end)
        m_record->report = std::move(*m_mailbox->end);
    else
        m_record->failure = m_mailbox->end.error();
    m_record->isOver = true;
    m_mailbox.reset();
    emit finished();
}

} // namespace migrascope
