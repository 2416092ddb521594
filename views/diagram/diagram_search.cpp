#include "views/diagram/diagram_search.h"

#include "views/diagram/diagram_view.h"
#include "views/theme/colors.h"

#include <QKeyEvent>
#include <QPainter>

namespace migrascope {

DiagramSearch::DiagramSearch(const QString &name, DiagramView *view) : FilterEdit(name, view), m_view(view)
{
    connect(this, &QLineEdit::textChanged, view, &DiagramView::search);
    connect(view, &DiagramView::matchesChanged, this, [this] {
        QMargins margins = textMargins();
        margins.setRight(fontMetrics().horizontalAdvance(tally()));
        setTextMargins(margins);
        setAccessibleDescription(tally());
        update();
    });
}

QString DiagramSearch::tally() const
{
    if (text().trimmed().isEmpty())
        return {};
    if (m_view->matchCount() == 0)
        return tr("None");
    if (m_view->currentMatch() < 0)
        return QString::number(m_view->matchCount());
    return tr("%1 of %2").arg(m_view->currentMatch() + 1).arg(m_view->matchCount());
}

void DiagramSearch::keyPressEvent(QKeyEvent *event)
{
    if (event->key() == Qt::Key_Return || event->key() == Qt::Key_Enter)
        m_view->stepThroughMatches(event->modifiers().testFlag(Qt::ShiftModifier) ? -1 : 1);
    else
        FilterEdit::keyPressEvent(event);
}

void DiagramSearch::paintEvent(QPaintEvent *event)
{
    FilterEdit::paintEvent(event);
    constexpr int clearButtonWidth = 28;
    QPainter painter(this);
    painter.setPen(colorOf(m_view->matchCount() == 0 ? Tone::Error : Tone::Neutral, palette()));
    painter.drawText(rect().adjusted(0, 0, -clearButtonWidth, 0), Qt::AlignRight | Qt::AlignVCenter, tally());
}

} // namespace migrascope
