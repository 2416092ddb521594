#pragma once

#include "views/widgets/page.h"

namespace migrascope {

class Drafts;
class FindBar;
class SourcePane;

/// The files of the selected migration, up beside down. Moving the cursor selects the step under it.
class SourcePage : public Page {
    Q_OBJECT

public:
    SourcePage(Navigator &navigator, Drafts &drafts);

    void takeFocus() override;
    void startFind() override;
    void findNeighbour(int offset);
    void setWrapsLines(bool wraps);

signals:
    /// The user has put the cursor on the line of this problem.
    void problemPointed(const migrascope::Diagnostic &diagnostic);

protected:
    void display(const Selection &selection) override;
    void keyPressEvent(QKeyEvent *event) override;
    bool eventFilter(QObject *watched, QEvent *event) override;

private:
    void setUp(SourcePane *pane);
    SourcePane *paneFor(const Span &span) const;
    void activate(SourcePane *pane);
    void reveal(const Span &span, bool isTinted);
    void selectAtCursor(SourcePane *pane);

    SourcePane *m_up;
    SourcePane *m_down;
    SourcePane *m_active = nullptr;
    FindBar *m_find;
    Banner *m_skipped;
    Selection m_shown;
    bool m_isPointing = false;
};

} // namespace migrascope
