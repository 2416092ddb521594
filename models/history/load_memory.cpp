#include "models/history/load_memory.h"

#include <QFileInfo>

namespace migrascope {

SourceFilePtr LoadMemory::read(const QString &path)
{
    const QFileInfo info(path);
    // Unlike the time of modification, this one cannot be set back by a tool that restores a file.
    const QDateTime changed = info.metadataChangeTime();
    QMutexLocker lock(&m_mutex);
    const ReadFile known = m_files.value(path);
    lock.unlock();
    if (known.changed.isValid() && known.changed == changed && known.size == info.size())
        return known.file;

    SourceFilePtr file = SourceFile::read(path);
    if (known.file && known.file->isSameAs(*file))
        file = known.file;
    constexpr qint64 coarsestClockMs = 2000;
    const bool isSettled = changed.toMSecsSinceEpoch() + coarsestClockMs < QDateTime::currentMSecsSinceEpoch();
    lock.relock();
    m_files.insert(path, {file, info.size(), isSettled ? changed : QDateTime()});
    return file;
}

LoadMemory::Value LoadMemory::recall(const QString &path, const QString &kind, const SourceFilePtr &file) const
{
    const QMutexLocker lock(&m_mutex);
    const auto [source, value] = m_values.value({path, kind});
    return source == file ? value : nullptr;
}

void LoadMemory::remember(const QString &path, const QString &kind, const SourceFilePtr &file, Value value)
{
    const QMutexLocker lock(&m_mutex);
    m_values.insert({path, kind}, {file, std::move(value)});
}

} // namespace migrascope
