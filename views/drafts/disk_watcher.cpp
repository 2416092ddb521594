#include "views/drafts/disk_watcher.h"

#include "models/history/reloading.h"

#include <QDateTime>
#include <QFileInfo>
#include <QGuiApplication>

#include <ranges>

namespace migrascope {
namespace {

constexpr int settlingMs = 150;
constexpr int fileClockLagMs = 10;
constexpr qsizetype mostWatches = 4000;

QString folderAbove(const QString &path)
{
    return path.left(path.lastIndexOf(u'/'));
}

QSet<QString> pathsToWatch(const QStringList &roots, const Outlines &outlines, const QStringList &openFiles)
{
    QSet<QString> paths;
    const auto addWithFolders = [&](QString path) {
        // Up to the folder that holds a root, which sees the root itself go and come back.
        for (bool isLast = false; !path.isEmpty() && !paths.contains(path); path = folderAbove(path)) {
            paths << path;
            if (std::exchange(isLast, std::ranges::none_of(
                                          roots, [&](const QString &root) { return path.startsWith(root + u'/'); })))
                break;
        }
    };
    std::ranges::for_each(roots + openFiles, addWithFolders);
    QStringList files;
    for (const OutlinePtr &outline : outlines) {
        addWithFolders(outline->history().path);
        files += filesOf(outline->history()).keys();
    }
    files.sort();
    for (const QString &file : std::views::reverse(files)) {
        if (paths.size() < mostWatches)
            addWithFolders(file);
    }
    return paths;
}

/// Gives the paths that were not watched before.
QSet<QString> watchOnly(QFileSystemWatcher &watcher, QSet<QString> wanted)
{
    QStringList unwanted = watcher.files() + watcher.directories();
    unwanted.removeIf([&](const QString &path) { return wanted.remove(path); });
    if (!unwanted.isEmpty())
        watcher.removePaths(unwanted);
    wanted.removeIf([](const QString &path) { return !QFileInfo(path).isReadable(); });
    if (!wanted.isEmpty())
        watcher.addPaths(wanted.values());
    return wanted;
}

} // namespace

DiskWatcher::DiskWatcher() : m_watcher(new QFileSystemWatcher)
{
    m_settling.setSingleShot(true);
    m_settling.setInterval(settlingMs);
    connect(&m_settling, &QTimer::timeout, this, &DiskWatcher::changed);
    for (const auto signal : {&QFileSystemWatcher::fileChanged, &QFileSystemWatcher::directoryChanged})
        connect(m_watcher, signal, &m_settling, qOverload<>(&QTimer::start));
    // This covers what has no watch, and file systems that send no events.
    connect(qGuiApp, &QGuiApplication::applicationStateChanged, this, [this](Qt::ApplicationState state) {
        if (state == Qt::ApplicationActive)
            m_settling.start();
    });
    m_watcher->moveToThread(&m_thread);
    connect(&m_thread, &QThread::finished, m_watcher, &QObject::deleteLater);
    m_thread.start();
}

DiskWatcher::~DiskWatcher()
{
    m_thread.quit();
    m_thread.wait();
}

void DiskWatcher::watch(const QStringList &roots, const Outlines &outlines, const QStringList &openFiles)
{
    const QDateTime asked = QDateTime::currentDateTimeUtc().addMSecs(-fileClockLagMs);
    QMetaObject::invokeMethod(m_watcher, [this, roots, outlines, openFiles, asked] {
        // A write that comes before its watch is in place sends no event.
        const auto isWrittenSince = [&](const QString &path) { return QFileInfo(path).lastModified() >= asked; };
        const QSet<QString> added = watchOnly(*m_watcher, pathsToWatch(roots, outlines, openFiles));
        if (std::ranges::any_of(added, isWrittenSince))
            QMetaObject::invokeMethod(&m_settling, [this] { m_settling.start(); });
    });
}

} // namespace migrascope
