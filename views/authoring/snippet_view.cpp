#include "views/authoring/snippet_view.h"

#include "views/editor/highlighter.h"
#include "views/theme/colors.h"

#include <QScopedValueRollback>
#include <QScrollBar>

namespace migrascope {

SnippetView::SnippetView(const QString &name)
{
    setAccessibleName(name);
    setFrameShape(NoFrame);
    setFont(codeFont());
    setTabChangesFocus(true);
    setMinimumHeight(40);
    setTextInteractionFlags(Qt::TextSelectableByMouse | Qt::TextSelectableByKeyboard);
    document()->setDocumentMargin(8);
    connect(this, &QPlainTextEdit::textChanged, this, [this] {
        // Highlighting is announced in the same way.
        if (const QString code = toPlainText(); std::exchange(m_code, code) != code && !m_isSetting)
            emit edited();
    });
}

void SnippetView::setSyntax(const Syntax &syntax)
{
    if (std::exchange(m_syntax, syntax) != syntax)
        highlight();
}

void SnippetView::setCode(const QString &code)
{
    if (code == m_code)
        return;
    const QScopedValueRollback setting(m_isSetting, true);
    const int scrolled = verticalScrollBar()->value();
    setPlainText(code);
    verticalScrollBar()->setValue(scrolled);
}

void SnippetView::highlight()
{
    Highlighter::of(*document()).configure(m_syntax, palette());
}

void SnippetView::changeEvent(QEvent *event)
{
    QPlainTextEdit::changeEvent(event);
    if (event->type() == QEvent::PaletteChange)
        highlight();
}

} // namespace migrascope
