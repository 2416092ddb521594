#pragma once

#include "views/editor/code_view.h"

namespace migrascope {

/// A CodeView with the keys of a code editor. It changes no character that the user did not ask it to.
class CodeEditor : public CodeView {
    Q_OBJECT

public:
    using CodeView::CodeView;

    void indent();
    void unindent();
    void toggleComment();

    /// Between text outside and text in the document, both with line feeds.
    virtual QString toDocumentText(const QString &text) const { return text; }
    virtual QString fromDocumentText(const QString &text) const { return text; }

signals:
    /// A key has put this text before the cursor.
    void typed(const QString &text);

protected:
    void keyPressEvent(QKeyEvent *event) override;
    void inputMethodEvent(QInputMethodEvent *event) override;
    QMimeData *createMimeDataFromSelection() const override;
    void insertFromMimeData(const QMimeData *source) override;

private:
    void edit(const std::function<void(QTextCursor &)> &change);
    QString indentUnit() const;
    bool handleEditingKey(const QKeyEvent &event);
    void typeKey(QKeyEvent *event);
    bool wouldDoubleClosingQuote(const QString &text) const;
    void pressTab();
    void goHome(QTextCursor::MoveMode mode);

    /// After Escape, Tab moves the focus.
    bool m_isEscaping = false;
};

} // namespace migrascope
