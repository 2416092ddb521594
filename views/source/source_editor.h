#pragma once

#include "models/authoring/assistance.h"
#include "views/drafts/drafts.h"
#include "views/editor/code_editor.h"
#include "views/source/problem_marks.h"

#include <QTimer>

namespace migrascope {

/// Edits the draft of one file of a history, with its problems marked.
class SourceEditor : public CodeEditor {
    Q_OBJECT

public:
    /// What the file is open as a part of.
    struct Context {
        OutlinePtr outline{};
        int migration = -1;
        Direction direction = Direction::Up;
    };

    SourceEditor(const QString &name, Drafts &drafts);

    /// `file` is as it was loaded, and the text shown is that of its draft. Null shows only the empty text.
    /// Another load of the same file changes nothing but the marks.
    void setFile(const SourceFilePtr &file, const Context &context);
    const SourceFilePtr &file() const { return m_file; }
    const Context &context() const { return m_context; }
    /// Null where there is no text to show.
    Draft *draft() const { return m_draft; }
    void setEmptyText(const QString &text);

    // A span may be into any version of the file.

    /// Marks the lines of the span in the gutter. A span elsewhere clears the mark.
    void markLines(const Span &span);
    /// Tints the marked lines too, until the user moves on.
    void tintMarkedLines();
    bool isTinted() const { return m_isTinted; }
    /// Block numbers, both included; (-1, -1) for none.
    std::pair<int, int> markedLines() const;
    /// Puts the cursor at the start of the span, and as much of it in sight as fits.
    void reveal(const Span &span);
    /// The same, unless the cursor is in the span, or was when it last left for a definition.
    void returnTo(const Span &span);
    void rememberDeparture();
    /// Selects the span's text as it is now.
    QTextCursor rangeOf(const Span &span) const;

    /// Sends pointed() once the work in hand is done.
    void pointSoon();
    /// Where the cursor is, in file().
    Span cursorSpan() const;
    /// Has no history where there is no author to ask about this file.
    EditPoint pointAt(int position) const;
    const ProblemMarks &marks() const { return m_marks; }
    /// Underlines a word that a click would follow. A null cursor ends that.
    void showLink(const QTextCursor &word);

    Margin marginOf(const QTextBlock &line) const override;
    QString toDocumentText(const QString &text) const override;
    QString fromDocumentText(const QString &text) const override;

signals:
    /// The user has moved the cursor. It comes once the edit that moved it is complete.
    void pointed();

protected:
    QList<QTextEdit::ExtraSelection> decorationsIn(int begin, int end) const override;
    void paintEvent(QPaintEvent *event) override;

private:
    void showDraft(Draft *draft);
    void noteCursor();

    Drafts &m_drafts;
    Draft *m_draft = nullptr;
    SourceFilePtr m_file;
    Context m_context;
    ProblemMarks m_marks;
    QTextCursor m_marked;
    QTextCursor m_link;
    QList<QTextCursor> m_departures;
    QString m_emptyText;
    QTimer m_pointing;
    int m_revision = 0;
    bool m_isTinted = false;
};

} // namespace migrascope
