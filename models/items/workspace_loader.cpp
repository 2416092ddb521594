#include "models/items/workspace_loader.h"

#include "models/history/reloading.h"
#include "models/source/tr.h"

namespace migrascope {

namespace {

constexpr int progressIntervalMs = 120;
/// A cancelled job may be stuck on a slow disk, and must not hold up the next.
constexpr int mostJobsAtOnce = 8;

tl::expected<Outlines, QString> guarded(const std::function<tl::expected<Outlines, QString>()> &load)
{
    try {
        return load();
    } catch (const std::exception &exception) {
        return tl::unexpected(Tr::tr("Loading failed: %1").arg(QString::fromLocal8Bit(exception.what())));
    }
}

Outlines outlinesKeeping(const Workspace &workspace, const Outlines &earlier)
{
    Outlines outlines;
    for (const HistoryPtr &history : workspace.histories) {
        const auto same = std::ranges::find_if(earlier, [&](const OutlinePtr &outline) {
            return outline->history().path == history->path && areSameLoads(outline->history(), *history);
        });
        outlines << (same == earlier.end() ? std::make_shared<const Outline>(history) : *same);
    }
    return outlines;
}

/// A file of no migration, such as the settings, may matter to any history.
Outlines affectedBy(const QString &path, const Outlines &outlines)
{
    Outlines owners = outlines;
    const Span start = Span::startOf(SourceFile::unread(path));
    owners.removeIf([&](const OutlinePtr &outline) { return outline->placeOf(start).migration < 0; });
    return owners.isEmpty() ? outlines : owners;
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
    rescan(request, {});
}

void WorkspaceLoader::rescan(const LoadRequest &request, const Outlines &earlier)
{
    run(request, [=, this](LoadProgress &progress) {
        return loadWorkspace(m_formats, request.paths, request.options, progress).map([&](const Workspace &workspace) {
            return outlinesKeeping(workspace, earlier);
        });
    });
}

void WorkspaceLoader::update(const LoadRequest &request, const Outlines &earlier, const QStringList &changedPaths)
{
    run(request, [=, this](LoadProgress &progress) {
        LoadOptions options = request.options;
        options.searchHashes = false;
        Outlines affected;
        for (const QString &path : changedPaths)
            affected += affectedBy(path, earlier);
        Outlines outlines = earlier;
        for (OutlinePtr &outline : outlines) {
            const HistoryPtr history =
                affected.contains(outline) ? loadAgain(m_formats, outline->history(), options, progress) : nullptr;
            if (history && !progress.cancelled)
                outline = std::make_shared<const Outline>(history);
        }
        return outlines;
    });
}

void WorkspaceLoader::run(const LoadRequest &request, const Job &job)
{
    if (m_progress)
        m_progress->cancelled = true;
    m_progress = std::make_shared<LoadProgress>();
    m_ticker.start();
    m_pool.start([this, request, job, progress = m_progress] {
        const auto deliver = [this, request, progress, result = guarded([&] { return job(*progress); })] {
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
