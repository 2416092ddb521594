#pragma once

#include "views/source/source_editor.h"
#include "views/widgets/controls.h"

#include <QLabel>

namespace migrascope {

/// Finds text in one editor at a time. Hidden until it is opened.
class FindBar : public Bar {
    Q_OBJECT

public:
    FindBar();

    void setEditor(SourceEditor *editor);
    void open();
    void dismiss();
    /// The next (1) or previous (-1) match, going round at the ends.
    void findNeighbour(int offset);

protected:
    void keyPressEvent(QKeyEvent *event) override;

private:
    QTextDocument::FindFlags flags() const;
    void markMatches();
    void findFrom(int position, QTextDocument::FindFlags direction);
    void searchAfresh();

    FilterEdit *m_text;
    QToolButton *m_matchCase;
    QLabel *m_count;
    SourceEditor *m_editor = nullptr;
    QList<QTextCursor> m_matches;
};

} // namespace migrascope
