#include "views/form/section_header.h"

#include "views/theme/colors.h"
#include "views/theme/icons.h"
#include "views/widgets/plain_text.h"

#include <QBoxLayout>
#include <QKeyEvent>
#include <QPainter>

namespace migrascope {

SectionHeader::SectionHeader()
{
    setAttribute(Qt::WA_Hover);
    auto *row = new QHBoxLayout(this);
    row->setContentsMargins(0, 0, 6, 1);
    row->addStretch();
    setFixedHeight(SectionHeader::sizeHint().height());
}

void SectionHeader::display(const QString &title, Symbol problem, bool isOpen)
{
    // The arrow keys lead from one to the next, so Tab need not visit them all.
    setFocusPolicy(isOpen ? Qt::StrongFocus : Qt::ClickFocus);
    if (title == accessibleName() && problem == m_problem && isOpen == m_isOpen)
        return;
    setAccessibleName(title);
    setToolTip(plainToolTip(title));
    m_problem = problem;
    m_isOpen = isOpen;
    update();
}

QSize SectionHeader::sizeHint() const
{
    return {100, std::max(fontMetrics().height(), iconSide) + 14};
}

void SectionHeader::paintEvent(QPaintEvent *)
{
    QPainter painter(this);
    if (hasFocus())
        painter.fillRect(rect(), selectionTint(palette(), true));
    else if (m_isOpen || (underMouse() && isEnabled()))
        painter.fillRect(rect(), bandColor(palette()));
    painter.fillRect(0, 0, width(), y() > 0 ? 1 : 0, lineColor(palette()));
    paintIcon(painter, {6, 0, iconSide, height()},
              iconNamed(m_isOpen ? QStringLiteral("chevron-down") : QStringLiteral("chevron-right"), Tone::Neutral));

    QRect area = rect().adjusted(iconSide + 12, 0, -8, 0);
    if (const QLayoutItem *buttons = layout()->itemAt(1))
        area.setRight(buttons->geometry().left() - 4);
    if (m_problem != Symbol::None) {
        paintIcon(painter, {area.right() - iconSide, 0, iconSide, height()}, iconOf(m_problem));
        area.adjust(0, 0, -iconSide - 4, 0);
    }
    painter.setFont(m_isOpen ? strongFont(font()) : font());
    painter.setPen(palette().color(QPalette::Text));
    painter.drawText(area, Qt::AlignVCenter,
                     painter.fontMetrics().elidedText(accessibleName().simplified(), Qt::ElideRight, area.width()));
}

/// A button would move the focus on the arrow keys, which the list has a use for.
void SectionHeader::keyPressEvent(QKeyEvent *event)
{
    if (event->key() == Qt::Key_Space)
        QAbstractButton::keyPressEvent(event);
    else
        event->ignore();
}

} // namespace migrascope
