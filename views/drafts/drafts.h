#pragma once

#include "models/items/navigator.h"
#include "views/drafts/draft.h"

#include <QPointer>

namespace migrascope {

/// The open files, and the one way in which the window edits. Unsaved text is loaded in the background as it changes,
/// and comes back through the Navigator as new outlines with the selection kept.
class Drafts : public QObject {
    Q_OBJECT

public:
    explicit Drafts(QObject *parent = nullptr);

    /// Opens it if need be. The draft lives until closing() names it.
    Draft &open(const SourceFilePtr &file);
    /// Null if it is not open.
    Draft *find(const QString &path) const { return m_drafts.value(path); }
    QList<Draft *> all() const { return m_drafts.values(); }
    QList<Draft *> modified() const;

    /// Changes to text go into the drafts, to be undone or saved. An edit that makes or moves files goes to disk at
    /// once and whole. A failure is shown to the user, changes nothing, and gives false.
    bool apply(const EditResult &edit);

    /// The outlines are those of the text as it is now.
    bool isCaughtUp() const { return m_isCaughtUp; }
    /// Calls `work` once that is so, which may be at once, unless `context` has gone by then.
    void whenCaughtUp(QObject *context, const std::function<void()> &work);

    /// For the part that loads and saves.
    void setCaughtUp(bool isCaughtUp);
    bool hasWaitingWork() const { return !m_waiting.isEmpty(); }
    /// Gives the drafts that cannot be edited the text that these outlines have.
    void refreshShownOnly(const Outlines &outlines);
    void close(Draft &draft);
    void clear();

signals:
    void opened(migrascope::Draft *draft);
    void changed(migrascope::Draft *draft);
    void caughtUp();
    /// Whoever holds back an edit, as a form does while the user types, must apply it or wait to now.
    void aboutToSave();
    /// Whoever shows its document must let go of it.
    void closing(migrascope::Draft *draft);
    /// An edit went through. The window goes to its first new file, if it has one.
    void applied(const migrascope::Edit &edit);
    void failed(const QString &message);

private:
    tl::expected<void, QString> tryToApply(const Edit &edit);

    QMap<QString, Draft *> m_drafts;
    QList<std::pair<QPointer<QObject>, std::function<void()>>> m_waiting;
    bool m_isCaughtUp = true;
};

} // namespace migrascope
