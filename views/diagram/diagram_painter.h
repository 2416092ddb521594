#pragma once

#include "models/graph/colours.h"
#include "views/diagram/lettering.h"

#include <QList>

#include <vector>

namespace migrascope {

class DiagramIndex;

/// Below the first, nodes are sketches. Below the second they are dots.
inline constexpr double leastFigureZoom = 0.5;
inline constexpr double leastSketchZoom = 0.12;

/// What stands out. Nodes and edges are given by their indexes, and -1 is none.
struct Emphasis {
    int selected = -1;
    int hovered = -1;
    int hoveredEdge = -1;
    /// For each node, or empty if all are.
    std::vector<bool> isLit{};
    QList<int> matches{};
};

/// Paints the visible part of a diagram for the screen, in as much detail as the zoom and the time for a frame allow.
class DiagramPainter {
public:
    explicit DiagramPainter(const QFont &font);

    /// The painter's transform maps the diagram to the screen.
    void paint(QPainter &painter, const QRectF &visible, const DiagramIndex &index, const Emphasis &emphasis,
               const graph::Scheme &scheme);

private:
    Lettering m_lettering;
};

} // namespace migrascope
