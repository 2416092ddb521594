#pragma once

#include "views/widgets/page.h"

namespace migrascope {

class Drafts;
class FindBar;
class FormPanel;
class GoToBar;
class SourceActions;
class SourcePane;

/// Edits the files of the selected migration, up beside down, with the form beside them where the format has one.
/// Moving the cursor selects the step under it.
class SourcePage : public Page {
    Q_OBJECT

public:
    SourcePage(Navigator &navigator, Drafts &drafts);

    void takeFocus() override;
    void startFind() override;
    void startReplace();
    void startGoToLine();
    void findNeighbour(int offset);
    void setWrapsLines(bool wraps);
    /// In steps from the usual size.
    void setZoom(int steps);

    /// A checkable action that says whether the user wants the form. The page gives it a button.
    void setFormToggle(QAction *toggle);
    bool hasForm() const;
    /// Moves the focus from the text to the form, or back.
    void switchToOrFromForm();

    /// The one that has the focus, or had it last.
    SourcePane &activePane() const { return *m_active; }
    SourceActions &commands() const { return *m_commands; }

signals:
    /// The user has put the cursor on the line of this problem.
    void problemPointed(const migrascope::Diagnostic &diagnostic);
    void zoomRequested(int steps);
    /// What can be done here may have changed.
    void stateChanged();

protected:
    void display(const Selection &selection) override;
    void keyPressEvent(QKeyEvent *event) override;
    void resizeEvent(QResizeEvent *event) override;
    bool eventFilter(QObject *watched, QEvent *event) override;

private:
    void setUp(SourcePane *pane);
    void showFiles(bool isReload);
    void showHeading();
    SourcePane *paneFor(const Span &span) const;
    void activate(SourcePane *pane);
    SourcePane *bringForward(const Span &span);
    void markLines(const Span &span);
    void reveal(const Span &span);
    void selectAtCursor(SourcePane *pane);
    void showCursor();
    void feedForm();
    void placeForm();
    void placePanes();

    SourcePane *m_up;
    SourcePane *m_down;
    SourcePane *m_active;
    Splitter *m_panes;
    FindBar *m_find;
    GoToBar *m_goTo;
    Banner *m_skipped;
    FormPanel *m_form;
    QToolButton *m_position;
    QToolButton *m_formButton;
    SourceActions *m_commands = nullptr;
    Selection m_shown;
    bool m_isPointing = false;
};

} // namespace migrascope
