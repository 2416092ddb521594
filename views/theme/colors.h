#pragma once

#include "models/items/cell.h"

#include <QFont>
#include <QPalette>

namespace migrascope {

bool isDark(const QPalette &palette);

/// `share` of the way from one colour to the other.
QColor mix(const QColor &from, const QColor &to, double share);

/// Readable as text on the palette's base. Neutral is the colour of quiet text.
QColor colorOf(Tone tone, const QPalette &palette);
/// See-through, to lie behind text.
QColor tintOf(Tone tone, const QPalette &palette, double strength = 1);
QColor selectionTint(const QPalette &palette, bool hasFocus);
QColor lineColor(const QPalette &palette);
/// Around a control.
QColor outlineColor(const QPalette &palette);
/// Behind headings and gutters.
QColor bandColor(const QPalette &palette);

/// The system's fixed-width font, at the size of the rest.
QFont codeFont();
QFont strongFont(QFont font, double scale = 1);

} // namespace migrascope
