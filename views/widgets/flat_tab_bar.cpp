#include "views/widgets/flat_tab_bar.h"

#include "views/theme/colors.h"
#include "views/widgets/plain_text.h"

#include <QPainter>

namespace migrascope {

namespace {

constexpr int tabPadding = 12;
constexpr int narrowestTab = 90;

} // namespace

FlatTabBar::FlatTabBar(Look look, const QString &name, const QStringList &titles) : m_look(look)
{
    setAccessibleName(name);
    setDrawBase(false);
    setExpanding(false);
    setUsesScrollButtons(look == Look::Underline);
    setTitles(titles);
}

void FlatTabBar::setTitles(const QStringList &titles)
{
    const QSignalBlocker blocker(this);
    while (count() > 0)
        removeTab(count() - 1);
    m_titles = titles;
    for (const QString &title : titles)
        addTab(plainMenuText(title));
    // A hidden tab bar does not tell its layout.
    updateGeometry();
}

QSize FlatTabBar::tabSizeHint(int index) const
{
    const QFontMetrics metrics = fontMetrics();
    return {metrics.horizontalAdvance(m_titles.value(index)) + 2 * tabPadding,
            metrics.height() + (m_look == Look::Switch ? 11 : 18)};
}

QSize FlatTabBar::minimumTabSizeHint(int index) const
{
    const QSize size = tabSizeHint(index);
    return m_look == Look::Switch ? size : size.boundedTo({narrowestTab, size.height()});
}

void FlatTabBar::paintEvent(QPaintEvent *)
{
    QPainter painter(this);
    painter.setRenderHint(QPainter::Antialiasing);
    if (count() == 0)
        return;
    paintCurrentMark(painter);
    for (int i = 0; i < count(); ++i) {
        painter.setPen(i == currentIndex() ? palette().color(QPalette::WindowText) : colorOf(Tone::Neutral, palette()));
        if (!isTabEnabled(i))
            painter.setPen(palette().color(QPalette::Disabled, QPalette::WindowText));
        const QRect area = tabRect(i);
        painter.drawText(area, Qt::AlignCenter,
                         fontMetrics().elidedText(m_titles.value(i), Qt::ElideMiddle, area.width() - tabPadding));
    }
}

void FlatTabBar::paintCurrentMark(QPainter &painter) const
{
    const QRectF current = tabRect(currentIndex());
    const QColor accent = palette().color(QPalette::Active, QPalette::Highlight);
    const bool showsFocus = hasFocus() && window()->testAttribute(Qt::WA_KeyboardFocusChange);
    painter.setPen(Qt::NoPen);
    if (m_look == Look::Switch) {
        painter.setBrush(tintOf(Tone::Neutral, palette(), 1.8));
        painter.drawRoundedRect(tabRect(0).united(tabRect(count() - 1)), 5, 5);
        painter.setPen(showsFocus ? accent : outlineColor(palette()));
        painter.setBrush(isDark(palette()) ? lineColor(palette()).lighter(125) : palette().color(QPalette::Base));
        painter.drawRoundedRect(current.adjusted(0.5, 0.5, -0.5, -0.5), 5, 5);
        return;
    }
    if (showsFocus) {
        painter.setBrush(selectionTint(palette(), true));
        painter.drawRoundedRect(current.adjusted(2, 4, -2, -5), 4, 4);
    }
    painter.fillRect(QRectF(current.left() + 6, current.bottom() - 2, current.width() - 12, 2), accent);
}

} // namespace migrascope
