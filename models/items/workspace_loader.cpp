#include "models/items/workspace_loader.h"

#include "models/source/tr.h"

namespace migrascope {

namespace {

constexpr int progressIntervalMs = 120;
/// A cancelled job may be stuck on a slow disk, and must not hold up the next.
constexpr int mostJobsAtOnce = 8;

tl::expected<Outlines, QString> loadOutlines(const Formats &formats, const LoadRequest &request, LoadProgress &progress)
{
    try {
        return loadWorkspace(formats, request.paths, request.options, progress).map(outlinesOf);
    } catch (const std::exception &exception) {
        return tl::unexpected(Tr::tr("Loading failed: %1").arg(QString::fromLocal8Bit(exception.what())));
    }
}

} // namespace

WorkspaceLoader::WorkspaceLoader(Formats formats, QObject *parent) : QObject(parent), m_formats(std::move(formats))
{
    m_pool.setMaxThreadCount(mostJobsAtOnce);
    m_ticker.setInterval(progressIntervalMs);
    connect(&m_ticker, &QTimer::timeout, this, [this] { emit progressed(m_progress->done, m_progress->total); });
}

WorkspaceLoader::~WorkspaceLoader()
{
    if (m_progress)
        m_progress->cancelled = true;
    m_pool.waitForDone();
}

void WorkspaceLoader::start(const LoadRequest &request)
{
    if (m_progress)
        m_progress->cancelled = true;
    m_progress = std::make_shared<LoadProgress>();
    m_ticker.start();
    m_pool.start([this, request, progress = m_progress] {
        const auto deliver = [this, request, progress, result = loadOutlines(m_formats, request, *progress)] {
            if (progress != m_progress)
                return;
            finish();
            if (result)
                emit loaded(request, *result);
            else
                emit failed(request, result.error());
        };
        QMetaObject::invokeMethod(this, deliver, Qt::QueuedConnection);
    });
}

void WorkspaceLoader::cancel()
{
    if (!m_progress)
        return;
    m_progress->cancelled = true;
    finish();
}

void WorkspaceLoader::finish()
{
    m_progress.reset();
    m_ticker.stop();
    emit stopped();
}

} // namespace migrascope
