#include "views/drafts/crash_guard.h"

#include <QStandardPaths>

namespace migrascope {
namespace {

constexpr int longestUnguardedMs = 500;

bool liesIn(const QString &path, const QStringList &places)
{
    return std::ranges::any_of(places,
                               [&](const QString &place) { return path == place || path.startsWith(place + u'/'); });
}

} // namespace

CrashGuard::CrashGuard(Drafts &drafts)
    : m_drafts(drafts), m_store(QStandardPaths::writableLocation(QStandardPaths::AppLocalDataLocation) + "/recovery")
{
    m_writer.setMaxThreadCount(1);
    m_timer.setSingleShot(true);
    m_timer.setInterval(longestUnguardedMs);
    connect(&m_timer, &QTimer::timeout, this, [this] { store(); });
    // Not restarted by each key, or steady typing would never be stored.
    const auto storeSoon = [this] {
        if (!m_timer.isActive())
            m_timer.start();
    };
    connect(&drafts, &Drafts::changed, this, storeSoon);
    connect(&drafts, &Drafts::closing, this, storeSoon);
}

CrashGuard::~CrashGuard()
{
    store();
    m_writer.waitForDone();
}

QStringList CrashGuard::interruptedPaths() const
{
    return m_store.orphans().value(0).openedPaths;
}

QList<Draft *> CrashGuard::restore(const QStringList &openedPaths, const Outlines &outlines)
{
    m_openedPaths = openedPaths;
    QStringList places = openedPaths;
    for (const OutlinePtr &outline : outlines)
        places << outline->history().path;
    QList<Draft *> restored;
    QStringList paths;
    for (const RecoveryStore::Contents &orphan : m_store.orphans()) {
        for (const auto &[saved, unsaved] : orphan.files) {
            if (paths.contains(saved->path()) || (orphan.openedPaths != openedPaths && !liesIn(saved->path(), places)))
                continue;
            // If the disk has changed since, the next look at it asks the user.
            Draft &draft = m_drafts.open(saved);
            draft.setSaved(saved);
            draft.change(unsaved);
            restored << &draft;
            paths << saved->path();
        }
    }
    if (!paths.isEmpty())
        store(paths);
    return restored;
}

void CrashGuard::store(const QStringList &takenOver)
{
    RecoveryStore::Contents contents{m_openedPaths};
    for (const Draft *draft : m_drafts.modified())
        contents.files.append({draft->saved(), draft->current()});
    m_writer.start([this, contents, takenOver] {
        const auto written = m_store.write(contents);
        if (written && !takenOver.isEmpty())
            m_store.forgetInOrphans(takenOver);
        if (!m_hasFailed.exchange(!written) && !written)
            QMetaObject::invokeMethod(this, [this, cause = written.error()] { emit failed(cause); });
    });
}

} // namespace migrascope
