#include "models/history/load_context.h"

#include <QThread>

#include <thread>

namespace migrascope {

LoadContext::LoadContext(LoadOptions options, LoadProgress &progress)
    : m_options(std::move(options)), m_progress(progress)
{
}

SourceFilePtr LoadContext::read(const QString &path) const
{
    if (isCancelled())
        return SourceFile::unread(path);
    if (SourceFilePtr unsaved = m_options.unsaved.value(path))
        return unsaved;
    return m_options.memory ? m_options.memory->read(path) : SourceFile::read(path);
}

void LoadContext::inParallel(int count, const std::function<void(int)> &work) const
{
    m_progress.total += count;
    std::atomic<int> next = 0;
    const auto takeWork = [&] {
        for (int i = next++; i < count && !isCancelled(); i = next++) {
            work(i);
            ++m_progress.done;
        }
    };
    // Threads of its own: the caller may already hold the last thread of a shared pool.
    constexpr int leastWorkPerThread = 16;
    std::vector<std::jthread> others;
    for (int i = 1; i < std::min(QThread::idealThreadCount(), count / leastWorkPerThread); ++i)
        others.emplace_back(takeWork);
    takeWork();
}

void LoadContext::inOrder(int count, const std::function<void(int)> &work) const
{
    m_progress.total += count;
    for (int i = 0; i < count && !isCancelled(); ++i) {
        work(i);
        ++m_progress.done;
    }
}

} // namespace migrascope
