#pragma once

#include "views/drafts/crash_guard.h"
#include "views/drafts/draft_saver.h"
#include "views/window/preferences.h"

#include "models/items/captions.h"

class QMessageBox;

namespace migrascope {

/// Saving, and all that the window asks and tells so that no text is lost.
class UnsavedWork : public QObject {
    Q_OBJECT

public:
    UnsavedWork(QWidget &window, Preferences &preferences, Navigator &navigator, Drafts &drafts, LiveWorkspace &live);

    void save(const std::function<void()> &then = {});
    bool isSaving() const { return m_saver.isSaving(); }
    /// Gives the selection's files their saved text again. It can be undone.
    void revert();
    /// The modified drafts that revert() would change.
    QList<Draft *> revertible() const;

    /// Calls `leave` once nothing is unsaved, or the user has said to discard it. That may be at once, or never.
    void beforeLeaving(const std::function<void()> &leave);

    QStringList interruptedPaths() const { return m_guard.interruptedPaths(); }
    void restoreAfterCrash(const QStringList &openedPaths);

signals:
    /// Nothing clears the last notice.
    void noticed(const std::optional<migrascope::Notice> &notice);
    void saved(const QString &summary);

private:
    QMessageBox *newQuestion(const QString &title, const QString &text, const QString &details);
    void askAboutConflict(Draft *draft, const SourceFilePtr &onDisk);
    void askAboutRemoval(Draft *draft);

    QWidget &m_window;
    Preferences &m_preferences;
    Navigator &m_navigator;
    Drafts &m_drafts;
    LiveWorkspace &m_live;
    CrashGuard m_guard;
    DraftSaver m_saver;
    /// Files that are not asked about again until the next save.
    QList<SourceFilePtr> m_postponed;
    /// One at a time.
    QPointer<QMessageBox> m_question;
};

} // namespace migrascope
