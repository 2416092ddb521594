#pragma once

#include "models/authoring/form.h"

#include <QWidget>

class QStackedWidget;

namespace migrascope {

class SnippetView;
class FlatButton;
class FlatTabBar;
class TrialPage;

/// What a form's migration results in, as tabs that can be folded away. Hidden while there is nothing.
class PreviewPane : public QWidget {
    Q_OBJECT

public:
    PreviewPane();

    void setForm(const Form &form);
    /// Greys out what is shown, because the text has moved on.
    void setStale(bool isStale);
    bool isSettled() const;

signals:
    void roomWanted(bool isWanted);

private:
    void showCurrent();
    void setFolded(bool isFolded);

    QList<FormPreview> m_previews;
    QStringList m_titles;
    bool m_hasTrial = false;
    /// The tab that the user chose last, which is chosen again wherever a form has it.
    QString m_wantedTitle;
    FlatTabBar *m_tabs;
    FlatButton *m_fold;
    SnippetView *m_text;
    TrialPage *m_trial;
    QStackedWidget *m_pages;
};

} // namespace migrascope
