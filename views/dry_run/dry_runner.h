#pragma once

#include "models/items/dry_run_job.h"
#include "models/items/dry_run_plan.h"
#include "models/items/navigator.h"

class QMessageBox;

namespace migrascope {

class Drafts;

/// Takes a dry run from the user's wish to its result: asks what must be asked, waits for unsaved text to be loaded,
/// and keeps each open history's options and last result. Histories go by their paths.
class DryRunner : public QObject {
    Q_OBJECT

public:
    /// Its questions are asked over `owner`.
    DryRunner(Navigator &navigator, Drafts &drafts, QWidget *owner);

    DryRunPlan planFor(const Selection &selection) const;
    void setOptions(const QString &history, const DryRunOptions &options);
    /// Null if there has been no run.
    DryRunRecordPtr recordOf(const QString &history) const { return m_histories.value(history).record; }

    /// Does nothing while a run is under way.
    void start(const Selection &selection);
    void cancel();
    bool isRunning() const { return m_waiting || m_job.isRunning(); }
    bool isCancelling() const { return m_isCancelling; }
    DryRunJob::Progress progress() const;
    /// Null unless the job runs.
    DryRunRecordPtr runningRecord() const { return m_job.isRunning() ? m_job.record() : nullptr; }

signals:
    /// Of anything above.
    void changed();
    void runningChanged(bool isRunning);

private:
    struct Kept {
        DryRunOptions options{};
        /// The database that the mode and the choice of rows were made for.
        std::optional<database::Address> target{};
        DryRunRecordPtr record{};
    };

    void confirmRollback(const DryRunPlan &plan);
    void askAboutRows(const database::Failure &tooLarge);
    QMessageBox *newQuestion(const QString &title, const QString &text);
    void queue(const DryRunPlan &plan);
    void launch();
    void finish();
    void noteConnection(const QString &history);
    void forgetClosed();
    void announce();

    Navigator &m_navigator;
    Drafts &m_drafts;
    QWidget *m_owner;
    QHash<QString, Kept> m_histories;
    /// For the outlines to catch up with the drafts.
    std::optional<DryRunPlan> m_waiting;
    /// Of the job.
    DryRunPlan m_plan;
    bool m_isCancelling = false;
    bool m_wasRunning = false;
    DryRunJob m_job;
};

} // namespace migrascope
