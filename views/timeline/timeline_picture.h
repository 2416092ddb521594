#pragma once

#include "views/timeline/timeline_marks.h"
#include "views/timeline/timeline_scale.h"

#include <QFont>
#include <QPalette>
#include <QRectF>

class QPainter;

namespace migrascope {

/// The migrations between the two handles, both included. `moving` is the end that the keys move.
struct TimelineRange {
    int anchor = 0;
    int moving = 0;

    int first() const { return std::min(anchor, moving); }
    int last() const { return std::max(anchor, moving); }
};

/// The timeline as it is drawn. From the top: problems, bars over and under the axis, and names.
struct TimelinePicture {
    const TimelineMarks &marks;
    const TimelineScale &scale;
    TimelineRange range{};
    QFont font{};
    QPalette palette{};
    /// A migration, or -1.
    int hovered = -1;
    bool hasFocus = false;

    static int heightFor(const QFont &font);
    /// The room that the key takes, left of the scale.
    static int keyWidthFor(const QFont &font);

    QRectF firstHandle() const;
    QRectF lastHandle() const;
    /// The one whose mark is there, which matters where many share a pixel; else the one whose slot it is.
    int migrationAt(const QPointF &point) const;

    void paint(QPainter &painter) const;
};

} // namespace migrascope
