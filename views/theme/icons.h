#pragma once

#include "models/items/cell.h"

#include <QIcon>
#include <QPalette>

namespace migrascope {

inline constexpr int iconSide = 16;

/// `resources/icons/NAME.svg`, drawn afresh for each scale and palette. Without a tone it has the colour of text.
QIcon iconNamed(const QString &name, std::optional<Tone> tone = std::nullopt);
QIcon iconOf(Symbol symbol);

/// Paints an icon at its usual size in the middle of `area`.
void paintIcon(QPainter &painter, const QRect &area, const QIcon &icon);

} // namespace migrascope
