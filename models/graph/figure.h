#pragma once

#include <QList>
#include <QRectF>
#include <QString>

#include <variant>

/// Pictures as values, so that the window, the exports and the command line draw the same and no font is needed.
namespace migrascope::graph {

/// What a colour means. Whoever draws chooses it.
enum class Ink { None, Canvas, Card, Band, Border, Text, Quiet, Line, Accent, Key, Added, Changed, Removed, Error };

struct Colour {
    Ink ink = Ink::None;
    /// Below 1 it is mixed with the colour of a card, as for a tint behind text.
    float strength = 1;
};

struct Pen {
    Colour colour{};
    float width = 1;
    bool isDashed = false;
};

/// A radius of half its side makes a circle.
struct Box {
    QRectF area{};
    float topRadius = 0;
    float bottomRadius = 0;
    Colour fill{};
    Pen outline{};
};

/// A polyline with rounded corners, or cubic Bézier segments: a start, then three points for each. A fill closes it.
struct Stroke {
    QList<QPointF> points{};
    Pen pen{};
    float cornerRadius = 0;
    bool isCurved = false;
    Colour fill{};
};

/// One line of plain text, centred vertically. A font that is wider than widthOf() assumes is squeezed to fit.
struct Label {
    QRectF area{};
    QString text{};
    Colour colour{Ink::Text};
    /// The font's size, in the units of the picture. At a zoom of 100 % these are pixels.
    float size = 12;
    Qt::AlignmentFlag alignment = Qt::AlignLeft;
    bool isBold = false;
    bool isCode = false;
    bool isStruck = false;
};

using Shape = std::variant<Box, Stroke, Label>;
/// Drawn first to last.
using Figure = QList<Shape>;

/// An estimate that is the same on every machine, and ample for common fonts. The label's area does not count.
double widthOf(const Label &label);
/// `label` with its text on one line, and cut with an ellipsis to the width of its area.
Label fitted(Label label);

} // namespace migrascope::graph
