#pragma once

#include "views/timeline/timeline_picture.h"

namespace migrascope::timeline {

inline constexpr double top = 3;
inline constexpr double problemSide = 13;
inline constexpr double barsTop = top + problemSide + 2;
inline constexpr double axisY = 42;
inline constexpr double barsBottom = 51;
inline constexpr double namesTop = barsBottom + 1;
inline constexpr double handleWidth = 7;

QFont smallFont(QFont font);

/// What a bar is made of. They differ in fill and side, and not just in colour.
enum class Share { Added, Changed, Removed };

void paintShare(QPainter &painter, const QRectF &area, Share share, const QPalette &palette);
/// The mark of a migration that touched the chosen object.
void paintDiamond(QPainter &painter, const QPointF &middle, const QPalette &palette);

void paintBars(QPainter &painter, const TimelinePicture &picture);
void paintNames(QPainter &painter, const TimelinePicture &picture);
void paintKey(QPainter &painter, const TimelinePicture &picture);

} // namespace migrascope::timeline
