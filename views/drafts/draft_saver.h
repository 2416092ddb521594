#pragma once

#include "views/drafts/live_workspace.h"

namespace migrascope {

/// Saves all modified drafts as one change, so that an edit to several files never reaches the disk in part.
class DraftSaver : public QObject {
    Q_OBJECT

public:
    DraftSaver(Navigator &navigator, Drafts &drafts, LiveWorkspace &live);

    /// Returns at once. `then` is called only if all was saved.
    void save(bool rehashes, const std::function<void()> &then = {});
    bool isSaving() const { return m_isSaving; }

signals:
    void saved(int fileCount);
    /// `isSaved` says that the text was saved all the same.
    void failed(const QString &message, bool isSaved);

private:
    /// Gives the reason if some hashes were left as they are.
    QString rehash();
    void write(const QString &rehashFailure);
    void finish(const Save &save, const tl::expected<void, QString> &outcome, const QString &rehashFailure);

    Navigator &m_navigator;
    Drafts &m_drafts;
    LiveWorkspace &m_live;
    bool m_isSaving = false;
    /// A save that was asked for during this one, with its `rehashes`.
    std::optional<bool> m_next;
    std::function<void()> m_then;
    QThreadPool m_writer;
};

} // namespace migrascope
