#pragma once

#include "models/items/outline.h"
#include "views/drafts/drafts.h"
#include "views/source/highlighter.h"

#include <QPlainTextEdit>

namespace migrascope {

class Gutter;

/// One file's text, with its problems marked.
class SourceEditor : public QPlainTextEdit {
    Q_OBJECT

public:
    struct Mark {
        Diagnostic diagnostic;
        /// It follows the text.
        QTextCursor range;
    };

    SourceEditor(const QString &name, Drafts &drafts);

    /// Null shows only the empty text. `file` is as it was loaded: the text shown is that of its draft.
    void setFile(const SourceFilePtr &file, const QList<Problem> &problems);
    const SourceFilePtr &file() const { return m_file; }
    Draft *draft() const { return m_draft; }
    void setEmptyText(const QString &text);

    /// Marks the lines of the span in the gutter, and tints them too if `isTinted`. A span elsewhere clears the mark.
    void markLines(const Span &span, bool isTinted);
    /// Block numbers, both included; (-1, -1) for none.
    std::pair<int, int> markedLines() const { return m_markedLines; }
    /// Puts the cursor at the start of the span, and as much of it in sight as fits.
    void reveal(const Span &span);
    /// Where the cursor is, in file().
    Span cursorSpan() const;

    QList<Mark> marksOnLine(int blockNumber) const;
    void setMatches(const QList<QTextCursor> &matches);
    /// Calls `visit` with each block in sight, and its area in the viewport.
    void forEachVisibleBlock(const std::function<void(const QTextBlock &, const QRect &)> &visit) const;

    static QString toolTipFor(const QList<Mark> &marks);

signals:
    /// The user has moved the cursor.
    void pointed();
    void fileChanged();

protected:
    void paintEvent(QPaintEvent *event) override;
    void resizeEvent(QResizeEvent *event) override;
    void changeEvent(QEvent *event) override;
    bool viewportEvent(QEvent *event) override;
    void contextMenuEvent(QContextMenuEvent *event) override;

private:
    void showDraft(Draft *draft);
    void addMark(const Diagnostic &diagnostic, int begin, int end);
    void highlight();
    void decorate();
    void placeGutter();

    struct View {
        QTextCursor cursor;
        QPoint scroll;
    };

    Drafts &m_drafts;
    Draft *m_draft = nullptr;
    SourceFilePtr m_file;
    QHash<const Draft *, View> m_views;
    QTextDocument *m_blank;
    Gutter *m_gutter;
    QList<Mark> m_marks;
    QList<QTextCursor> m_matches;
    std::pair<int, int> m_markedLines{-1, -1};
    QString m_emptyText;
    bool m_isTinted = false;
    bool m_isPlacingCursor = false;
};

} // namespace migrascope
