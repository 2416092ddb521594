#pragma once

#include "models/items/captions.h"
#include "models/items/dry_run_job.h"

#include <QWidget>

class QProgressBar;
class QPushButton;

namespace migrascope {

class ElidedLabel;
class FlatButton;

/// One line above the results: how far the run is, and then in the same place how it ended.
class VerdictStrip : public QWidget {
    Q_OBJECT

public:
    VerdictStrip();

    /// A total of 0 is not known yet.
    void showProgress(const DryRunJob::Progress &progress, bool canCancel);
    void showVerdict(const Notice &verdict, const QString &circumstances);
    /// The switch between all results and those that went wrong.
    void offerNarrowing(bool isOffered);
    bool isNarrowed() const;

signals:
    void narrowingChanged();
    void cancelRequested();

protected:
    void paintEvent(QPaintEvent *event) override;

private:
    void present(Symbol symbol, const QString &text, const QString &facts);

    Symbol m_symbol = Symbol::None;
    ElidedLabel *m_text;
    ElidedLabel *m_facts;
    FlatButton *m_narrow;
    QProgressBar *m_bar;
    QPushButton *m_cancel;
};

} // namespace migrascope
