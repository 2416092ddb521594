#pragma once

#include "models/authoring/form.h"
#include "views/widgets/latest_job.h"

#include <QHash>
#include <QWidget>

namespace migrascope {

class SnippetView;
class FlatButton;
class NoticeList;
class RowView;

/// Sample rows that the user types or loads, and what the migration makes of them.
class TrialPage : public QWidget {
    Q_OBJECT

public:
    TrialPage();

    void setTrial(const RowTrial &trial);
    /// For the owner to place.
    QWidget *buttons() const { return m_buttons; }
    void loadRows(const QString &path);
    bool isSettled() const { return !m_job.isRunning() && !m_reading.isRunning(); }

signals:
    /// The rows are shown for editing, which needs more room, or put away again.
    void editingChanged(bool isEditing);

private:
    void chooseFile();
    void showRows();
    void run();
    void showResult(const RowTrial::Result &result);

    RowTrial m_trial;
    /// By the trial's key.
    QHash<QString, QString> m_ownRows;
    QWidget *m_buttons;
    FlatButton *m_edit;
    FlatButton *m_reset;
    SnippetView *m_rows;
    NoticeList *m_problem;
    RowView *m_result;
    LatestJob m_job;
    LatestJob m_reading;
};

} // namespace migrascope
