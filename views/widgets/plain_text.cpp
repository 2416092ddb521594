#include "views/widgets/plain_text.h"

#include "views/theme/colors.h"

#include <QHelpEvent>
#include <QPainter>
#include <QToolTip>

namespace migrascope {

QString plainToolTip(const QString &text)
{
    constexpr qsizetype longestShown = 2000;
    constexpr qsizetype longestUnwrapped = 90;
    if (text.isEmpty())
        return {};
    const QString shown = text.size() > longestShown ? text.left(longestShown) + u'…' : text;
    const bool wraps =
        std::ranges::any_of(shown.split(u'\n'), [](const QString &line) { return line.size() > longestUnwrapped; });
    return QStringLiteral("<p style='white-space:%1'>%2</p>")
        .arg(wraps ? QLatin1String("pre-wrap") : QLatin1String("pre"), shown.toHtmlEscaped());
}

QString plainMenuText(QString text)
{
    return text.replace(u'&', QLatin1String("&&")).replace(u'\t', u' ');
}

QLabel *plainLabel(const QString &text)
{
    auto *label = new QLabel;
    label->setTextFormat(Qt::PlainText);
    label->setText(text);
    return label;
}

ElidedLabel::ElidedLabel(Style style, const QString &text) : m_style(style)
{
    setTextFormat(Qt::PlainText);
    setText(text);
    if (style != Style::Muted)
        setFont(strongFont(font(), style == Style::Title ? 1.25 : 1));
}

QSize ElidedLabel::minimumSizeHint() const
{
    return {0, fontMetrics().height()};
}

bool ElidedLabel::event(QEvent *event)
{
    if (event->type() != QEvent::ToolTip || sizeHint().width() <= width())
        return QLabel::event(event);
    QToolTip::showText(static_cast<QHelpEvent *>(event)->globalPos(), plainToolTip(text()), this);
    return true;
}

void ElidedLabel::paintEvent(QPaintEvent *)
{
    QPainter painter(this);
    painter.setPen(m_style == Style::Muted ? colorOf(Tone::Neutral, palette()) : palette().color(QPalette::WindowText));
    const QRect area = contentsRect();
    const bool fits = sizeHint().width() <= width();
    painter.drawText(area, static_cast<int>(alignment()) | Qt::TextSingleLine,
                     fits ? text() : fontMetrics().elidedText(text(), Qt::ElideRight, area.width()));
}

} // namespace migrascope
