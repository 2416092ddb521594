#pragma once

#include "views/drafts/drafts.h"
#include "views/widgets/latest_job.h"

#include <QDialog>

class QPushButton;

namespace migrascope {

class SnippetView;
class ElidedLabel;
class FlatTabBar;
class NoticeList;

/// What would run for the selection, unsaved text included. It follows the selection and the text while it is open.
class SqlDialog : public QDialog {
    Q_OBJECT

public:
    SqlDialog(Navigator &navigator, Drafts &drafts, QWidget *parent);

    bool isSettled() const { return m_drafts.isCaughtUp() && !m_job.isRunning(); }

private:
    void load();

    Navigator &m_navigator;
    Drafts &m_drafts;
    ElidedLabel *m_title;
    FlatTabBar *m_direction;
    NoticeList *m_notices;
    SnippetView *m_text;
    QPushButton *m_copy = nullptr;
    QString m_sql;
    LatestJob m_job;
};

} // namespace migrascope
