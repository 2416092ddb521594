#include "views/theme/theme.h"

#include "views/theme/colors.h"

#include <QApplication>
#include <QStyle>
#include <QToolTip>

namespace migrascope {

namespace {

struct Shades {
    QRgb window;
    QRgb base;
    QRgb button;
    QRgb text;
    QRgb highlight;
    QRgb link;
};

constexpr Shades lightShades{0xf3f4f6, 0xffffff, 0xf6f7f9, 0x1f2328, 0x2563c9, 0x0b5cc4};
constexpr Shades darkShades{0x272a30, 0x1c1e22, 0x2b2e35, 0xe2e5e9, 0x3b76d6, 0x7ab4ff};

struct ThemeState {
    Theme theme = Theme::System;
    bool systemPrefersDark = false;
    QString systemStyle = QApplication::style()->name();
};

ThemeState &themeState()
{
    static ThemeState state;
    return state;
}

QPalette paletteOf(const Shades &shades)
{
    QPalette palette{QColor(shades.button), QColor(shades.window)};
    const QColor faded = mix(shades.window, shades.text, 0.42);
    for (const auto role : {QPalette::WindowText, QPalette::Text, QPalette::ButtonText, QPalette::ToolTipText}) {
        palette.setColor(role, shades.text);
        palette.setColor(QPalette::Disabled, role, faded);
    }
    palette.setColor(QPalette::Base, shades.base);
    palette.setColor(QPalette::AlternateBase, shades.window);
    palette.setColor(QPalette::ToolTipBase, shades.button);
    palette.setColor(QPalette::PlaceholderText, mix(shades.base, shades.text, 0.55));
    palette.setColor(QPalette::Highlight, shades.highlight);
    palette.setColor(QPalette::HighlightedText, Qt::white);
    palette.setColor(QPalette::Link, shades.link);
    palette.setColor(QPalette::Disabled, QPalette::Light, shades.window);
    return palette;
}

void useStyle(const QString &name)
{
    if (QApplication::style()->name().compare(name, Qt::CaseInsensitive) != 0)
        QApplication::setStyle(name);
}

/// Native styles ignore the palette in places, so one of our own needs Fusion.
void useShades(const Shades &shades)
{
    useStyle(QStringLiteral("fusion"));
    QPalette palette = paletteOf(shades);
    QApplication::setPalette(palette);
    // Fusion gives a dark menu or check box no visible border, so each must stand out by its colour.
    if (isDark(palette)) {
        palette.setColor(QPalette::Base, mix(shades.window, shades.text, 0.06));
        QApplication::setPalette(palette, "QMenu");
        palette.setColor(QPalette::Base, mix(shades.window, shades.text, 0.2));
        QApplication::setPalette(palette, "QCheckBox");
        QApplication::setPalette(palette, "QRadioButton");
    }
}

} // namespace

void applyTheme(Theme theme)
{
    ThemeState &state = themeState();
    state.theme = theme;
    if (theme == Theme::System) {
        // A palette with no colour set hands every role back to the system.
        QApplication::setPalette(QPalette());
        useStyle(state.systemStyle);
        if (state.systemPrefersDark && !isDark(QApplication::palette()))
            useShades(darkShades);
    } else {
        useShades(theme == Theme::Dark ? darkShades : lightShades);
    }
    QToolTip::setPalette(QApplication::palette());
}

void setSystemPrefersDark(bool prefersDark)
{
    ThemeState &state = themeState();
    if (std::exchange(state.systemPrefersDark, prefersDark) != prefersDark)
        applyTheme(state.theme);
}

} // namespace migrascope
