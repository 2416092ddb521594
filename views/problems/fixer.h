#pragma once

#include "views/drafts/drafts.h"
#include "views/widgets/latest_job.h"

class QMenu;

namespace migrascope {

/// Applies the fixes of problems to the text as it is now, which may be ahead of the text in which they were found.
class Fixer : public QObject {
    Q_OBJECT

public:
    Fixer(Navigator &navigator, Drafts &drafts, QObject *parent);

    /// Adds an item for each fix of these problems, and gives how many that makes.
    int addFixes(QMenu &menu, const QList<Diagnostic> &problems);
    bool isBusy() const { return m_isWaiting || m_job.isRunning(); }

signals:
    /// The user has picked one of this problem's fixes.
    void chosen(const migrascope::Diagnostic &problem);

private:
    void apply(const Diagnostic &problem, const QString &title);

    Navigator &m_navigator;
    Drafts &m_drafts;
    LatestJob m_job;
    bool m_isWaiting = false;
};

/// The same problem in a later load, or null if it has gone.
const Diagnostic *foundAgain(const Diagnostic &problem, const Outlines &outlines);

} // namespace migrascope
