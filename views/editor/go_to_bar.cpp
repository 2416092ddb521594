#include "views/editor/go_to_bar.h"

#include "views/widgets/plain_text.h"

#include <QKeyEvent>
#include <QRegularExpressionValidator>

#include <algorithm>

namespace migrascope {

GoToBar::GoToBar() : m_place(new QLineEdit), m_hint(new ElidedLabel(ElidedLabel::Style::Muted))
{
    m_place->setAccessibleName(tr("Go to line"));
    m_place->setPlaceholderText(tr("Line, or line:column"));
    m_place->setFixedWidth(180);
    m_place->setValidator(new QRegularExpressionValidator(QRegularExpression("[0-9]{0,9}(:[0-9]{0,9})?"), this));
    m_place->installEventFilter(this);
    row()->addWidget(m_place);
    row()->addWidget(m_hint, 1);
    connect(m_place, &QLineEdit::returnPressed, this, &GoToBar::go);
    hide();
}

void GoToBar::open(CodeView &view)
{
    m_view = &view;
    m_hint->setText(tr("Type a line from 1 to %1, and press Enter.").arg(view.blockCount()));
    m_place->clear();
    show();
    m_place->setFocus(Qt::ShortcutFocusReason);
}

void GoToBar::go()
{
    const QStringList parts = m_place->text().split(u':');
    m_view->setFocus();
    hide();
    if (parts.first().isEmpty())
        return;
    const QTextBlock line =
        m_view->document()->findBlockByNumber(std::clamp(parts.first().toInt(), 1, m_view->blockCount()) - 1);
    const QString text = line.text();
    int units = 0;
    for (int column = parts.value(1).toInt(); column > 1 && units < text.size(); --column)
        units += text.at(units).isHighSurrogate() ? 2 : 1;
    m_view->showRange(line.position() + units, line.position() + units);
}

bool GoToBar::eventFilter(QObject *watched, QEvent *event)
{
    if (event->type() == QEvent::KeyPress && static_cast<QKeyEvent *>(event)->key() == Qt::Key_Escape) {
        m_place->clear();
        go();
        return true;
    }
    if (event->type() == QEvent::FocusOut && static_cast<QFocusEvent *>(event)->reason() != Qt::PopupFocusReason)
        hide();
    return Bar::eventFilter(watched, event);
}

int columnOf(const QTextCursor &cursor)
{
    const QString before = cursor.block().text().left(cursor.positionInBlock());
    return 1 + static_cast<int>(std::ranges::count_if(before, [](QChar unit) { return !unit.isLowSurrogate(); }));
}

} // namespace migrascope
