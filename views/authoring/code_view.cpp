#include "views/authoring/code_view.h"

#include "views/theme/colors.h"

#include <QScopedValueRollback>
#include <QScrollBar>

namespace migrascope {

CodeView::CodeView(const QString &name)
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

void CodeView::setLanguage(const QString &extension, std::optional<Dialect> dialect)
{
    if (extension == m_extension && dialect == m_dialect)
        return;
    m_extension = extension;
    m_dialect = dialect;
    highlight();
}

void CodeView::setCode(const QString &code)
{
    if (code == m_code)
        return;
    const QScopedValueRollback setting(m_isSetting, true);
    const int scrolled = verticalScrollBar()->value();
    setPlainText(code);
    verticalScrollBar()->setValue(scrolled);
}

void CodeView::highlight()
{
    viewport()->update();
}

void CodeView::changeEvent(QEvent *event)
{
    QPlainTextEdit::changeEvent(event);
    if (event->type() == QEvent::PaletteChange)
        highlight();
}

} // namespace migrascope
