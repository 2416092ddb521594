#pragma once

#include "models/items/dry_run_record.h"
#include "views/widgets/page.h"

class QPushButton;
class QStackedWidget;

namespace migrascope {

class ComparisonView;
class Drafts;
class DryRunner;
class FlatTabBar;
class Placard;
class ResultsView;
class StatusView;
class VerdictStrip;
struct DryRunPlan;

/// Rehearses the selected history against its connection, and shows what came of it.
class DryRunPage : public Page {
    Q_OBJECT

public:
    DryRunPage(Navigator &navigator, Drafts &drafts);

    /// Both bring the page to the front.
    void start();
    void showStatus();
    void cancel();
    bool isRunning() const;

    void takeFocus() override;
    void startFind() override;

signals:
    void runningChanged(bool isRunning);
    void connectionRequested();
    void sampleRequested();

protected:
    void display(const Selection &selection) override;
    void showEvent(QShowEvent *event) override;
    void keyPressEvent(QKeyEvent *event) override;

private:
    enum class Part { Run, Diff, Unpredicted, Status };

    QWidget *createOptionsButton();
    void connectParts();
    void refresh();
    void showVerdict(const DryRunRecordPtr &record, const DryRunPlan &plan);
    void showComparisons(const DryRunRecordPtr &record);
    void offerParts(const DryRunRecordPtr &record);
    void applyFilter();
    void follow(const Link &link);

    DryRunner *m_runner;
    Part m_part = Part::Run;
    /// Those of the tabs.
    QList<Part> m_parts;
    /// The run whose schemas are shown.
    DryRunRecordPtr m_compared;
    /// The selection that the results were last brought to.
    Selection m_followed;

    QStackedWidget *m_stack;
    FlatTabBar *m_tabs;
    FilterEdit *m_filter;
    QPushButton *m_start;
    VerdictStrip *m_verdict;
    Banner *m_stale;
    Placard *m_placard;
    ResultsView *m_results;
    ComparisonView *m_diff;
    ComparisonView *m_unpredicted;
    StatusView *m_status;
};

} // namespace migrascope
