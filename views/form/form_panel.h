#pragma once

#include "views/form/form_session.h"

#include <QWidget>

namespace migrascope {

class ActionBar;
class Banner;
class PreviewPane;
class SectionList;

/// The form of the migration that the editor's cursor is in. Whoever places it shows it while it has one.
class FormPanel : public QWidget {
    Q_OBJECT
    Q_DISABLE_COPY_MOVE(FormPanel)

public:
    FormPanel(Navigator &navigator, Drafts &drafts);
    ~FormPanel() override;

    void setPoint(const EditPoint &point);
    bool hasForm() const { return m_hasForm; }
    /// Nothing is waiting to be written, loaded or shown.
    bool isSettled() const;
    void takeFocus();

    QSize sizeHint() const override;

signals:
    void hasFormChanged();
    /// The user has gone to the part of the form that stands for this text. The focus should stay in the form.
    void spanPointed(const migrascope::Span &span);

protected:
    bool eventFilter(QObject *watched, QEvent *event) override;

private:
    void refresh();
    void watchFocus(QWidget *old, QWidget *now);

    FormSession m_session;
    bool m_hasForm = false;
    /// The one whose previews are shown.
    std::weak_ptr<const LoadedForm> m_previewed;
    Banner *m_obstacle;
    QWidget *m_bar;
    ActionBar *m_actions;
    SectionList *m_sections;
    PreviewPane *m_previews;
};

} // namespace migrascope
