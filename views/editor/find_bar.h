#pragma once

#include "views/editor/code_editor.h"
#include "views/editor/search.h"
#include "views/widgets/controls.h"

#include <QLabel>

namespace migrascope {

/// Finds and replaces in one editor at a time. Hidden until it is opened.
class FindBar : public Bar {
    Q_OBJECT

public:
    enum class Mode { Find, Replace };

    FindBar();

    void setEditor(CodeEditor *editor);
    void open(Mode mode);
    void dismiss();
    /// The next (1) or previous (-1) match, going round at the ends.
    void findNeighbour(int offset);

protected:
    void keyPressEvent(QKeyEvent *event) override;

private:
    QWidget *createFindControls();
    QWidget *createReplaceControls();
    Search search() const;
    QString subject() const;
    TextRange selectedRange() const;
    void markMatches();
    void showCount();
    void searchAfresh();
    void select(qsizetype index);
    qsizetype firstMatchFrom(int position) const;
    void replaceOne();
    void replaceAll();

    FilterEdit *m_text;
    QLineEdit *m_replacement;
    QToolButton *m_matchCase;
    QToolButton *m_wholeWords;
    QToolButton *m_regularExpression;
    QToolButton *m_showsReplace;
    QLabel *m_count;
    QWidget *m_replaceControls = nullptr;
    CodeEditor *m_editor = nullptr;
    QList<TextRange> m_matches;
};

} // namespace migrascope
