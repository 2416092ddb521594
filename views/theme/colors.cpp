#include "views/theme/colors.h"

#include <QApplication>
#include <QFontDatabase>

namespace migrascope {

namespace {

QColor withAlpha(QColor color, double alpha)
{
    color.setAlphaF(static_cast<float>(alpha));
    return color;
}

QColor textOverBase(const QPalette &palette, double share)
{
    return mix(palette.color(QPalette::Active, QPalette::Base), palette.color(QPalette::Active, QPalette::Text), share);
}

} // namespace

bool isDark(const QPalette &palette)
{
    return palette.color(QPalette::Active, QPalette::Base).lightness() <
           palette.color(QPalette::Active, QPalette::Text).lightness();
}

QColor mix(const QColor &from, const QColor &to, double share)
{
    const auto between = [share](int one, int other) { return qRound(one + (other - one) * share); };
    return {between(from.red(), to.red()), between(from.green(), to.green()), between(from.blue(), to.blue())};
}

QColor colorOf(Tone tone, const QPalette &palette)
{
    const auto pick = [dark = isDark(palette)](QRgb onLight, QRgb onDark) { return QColor(dark ? onDark : onLight); };
    switch (tone) {
    case Tone::Good:
        return pick(0x17803a, 0x5cc97a);
    case Tone::Removed:
    case Tone::Error:
        return pick(0xc92a34, 0xff8079);
    case Tone::Altered:
    case Tone::Note:
        return pick(0x0b62cc, 0x72b0ff);
    case Tone::Renamed:
        return pick(0x7a48d0, 0xc29cff);
    case Tone::Warning:
        return pick(0x9c6200, 0xe8b44c);
    case Tone::Neutral:
        break;
    }
    return textOverBase(palette, 0.64);
}

QColor tintOf(Tone tone, const QPalette &palette, double strength)
{
    // Amber that is dark enough for text turns muddy when thinned.
    if (tone == Tone::Warning && !isDark(palette))
        return withAlpha(QColor(0xffb800), 0.15 * strength);
    return withAlpha(colorOf(tone, palette), (isDark(palette) ? 0.11 : 0.085) * strength);
}

QColor selectionTint(const QPalette &palette, bool hasFocus)
{
    const double alpha = hasFocus ? 0.22 : 0.13;
    return withAlpha(palette.color(QPalette::Active, QPalette::Highlight), isDark(palette) ? alpha * 1.7 : alpha);
}

QColor lineColor(const QPalette &palette)
{
    return textOverBase(palette, 0.16);
}

QColor outlineColor(const QPalette &palette)
{
    return textOverBase(palette, 0.27);
}

QColor bandColor(const QPalette &palette)
{
    return textOverBase(palette, 0.04);
}

QFont codeFont()
{
    QFont font = QFontDatabase::systemFont(QFontDatabase::FixedFont);
    font.setStyleHint(QFont::Monospace);
    if (const qreal size = QApplication::font().pointSizeF(); size > 0)
        font.setPointSizeF(size);
    return font;
}

QFont strongFont(QFont font, double scale)
{
    font.setWeight(QFont::DemiBold);
    if (font.pointSizeF() > 0)
        font.setPointSizeF(font.pointSizeF() * scale);
    return font;
}

} // namespace migrascope
