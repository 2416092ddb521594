#pragma once

#include "models/items/dry_run_plan.h"

#include <QLabel>
#include <QScrollArea>

class QPushButton;

namespace migrascope {

class ScaledIcon;

/// Stands where there are no results: what a dry run will do, or why it could not be held.
class Placard : public QScrollArea {
    Q_OBJECT

public:
    Placard();

    void showPlan(const DryRunPlan &plan, bool canStart);
    void showFailure(const DryRunPlan &plan, const database::Failure &failure, bool canStart);

signals:
    void startRequested();
    void connectionRequested();
    void sampleRequested();
    void rowsFolderRequested();

private:
    void present(const QIcon &icon, const QString &headline, const QString &explanation, const QStringList &list);

    ScaledIcon *m_icon;
    QLabel *m_headline;
    QLabel *m_explanation;
    QLabel *m_list;
    QPushButton *m_start;
    QPushButton *m_connect;
    QPushButton *m_sample;
    QPushButton *m_rows;
};

} // namespace migrascope
