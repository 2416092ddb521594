#include "views/widgets/flat_button.h"

#include "views/theme/colors.h"
#include "views/theme/icons.h"

#include <QPainter>

namespace migrascope {

namespace {

constexpr int buttonPadding = 6;

bool showsText(const QToolButton &button)
{
    return !button.text().isEmpty() && button.toolButtonStyle() != Qt::ToolButtonIconOnly;
}

/// A bare word would not look like something to press, so it has the colour of a link.
QColor buttonTextColor(const QToolButton &button)
{
    if (button.isCheckable() && !button.isChecked())
        return colorOf(Tone::Neutral, button.palette());
    const bool isBare = !button.isCheckable() && button.icon().isNull();
    return isBare ? colorOf(Tone::Note, button.palette()) : button.palette().color(QPalette::ButtonText);
}

} // namespace

FlatButton::FlatButton(const QIcon &icon, const QString &name)
{
    setIcon(icon);
    setToolTip(name);
    setAccessibleName(name);
    setToolButtonStyle(Qt::ToolButtonTextBesideIcon);
    setAttribute(Qt::WA_Hover);
}

QSize FlatButton::sizeHint() const
{
    const int iconWidth = icon().isNull() ? 0 : iconSide + buttonPadding;
    const int textWidth = showsText(*this) ? fontMetrics().horizontalAdvance(text()) + buttonPadding + 2 : 0;
    return {buttonPadding + iconWidth + textWidth, std::max(fontMetrics().height(), iconSide) + 10};
}

void FlatButton::paintEvent(QPaintEvent *)
{
    QPainter painter(this);
    painter.setRenderHint(QPainter::Antialiasing);
    const QRectF face = QRectF(rect()).adjusted(0.5, 0.5, -0.5, -0.5);
    const bool isLit = isEnabled() && (underMouse() || isDown());
    painter.setPen(Qt::NoPen);
    if (hasFocus())
        painter.setPen(palette().color(QPalette::Highlight));
    else if (isCheckable())
        painter.setPen(outlineColor(palette()));
    if (isChecked())
        painter.setBrush(selectionTint(palette(), isLit));
    else if (isLit)
        painter.setBrush(tintOf(Tone::Neutral, palette(), isDown() ? 3 : 1.8));
    painter.drawRoundedRect(face, 5, 5);

    QRect area = rect().adjusted(buttonPadding, 0, 0, 0);
    if (!icon().isNull()) {
        icon().paint(&painter, {area.x(), (height() - iconSide) / 2, iconSide, iconSide}, Qt::AlignCenter,
                     isEnabled() ? QIcon::Normal : QIcon::Disabled);
        area.setLeft(area.left() + iconSide + buttonPadding);
    }
    painter.setPen(buttonTextColor(*this));
    if (showsText(*this))
        painter.drawText(area, Qt::AlignVCenter, text());
}

} // namespace migrascope
