#pragma once

#include "views/editor/code_view.h"
#include "views/widgets/controls.h"

#include <QLabel>

namespace migrascope {

/// Asks for a line, or a line and a column, and goes there. Hidden until it is opened.
class GoToBar : public Bar {
    Q_OBJECT

public:
    GoToBar();

    void open(CodeView &view);

protected:
    bool eventFilter(QObject *watched, QEvent *event) override;

private:
    void go();

    QLineEdit *m_place;
    QLabel *m_hint;
    CodeView *m_view = nullptr;
};

/// Counts code points from 1, as the places of problems do.
int columnOf(const QTextCursor &cursor);

} // namespace migrascope
