#pragma once

#include "models/graph/colours.h"

class QColor;
class QPainter;
class QPalette;

namespace migrascope {

class Lettering;

graph::Scheme schemeOf(const QPalette &palette);
QColor colorOf(const graph::Colour &colour, const graph::Scheme &scheme);

/// Draws shapes through a painter whose transform only scales and moves.
class FigurePainter {
public:
    /// On pixels, boxes are moved onto the grid to be sharp, and what is too small to see is left out.
    enum class Medium { Pixels, Vectors };

    FigurePainter(QPainter &painter, Lettering &lettering, const graph::Scheme &scheme, Medium medium);

    /// It must outlive its use.
    void setScheme(const graph::Scheme &scheme) { m_scheme = &scheme; }

    void draw(const graph::Figure &figure, const QPointF &origin = {});
    void draw(const graph::Box &box);
    void draw(const graph::Stroke &stroke);
    void draw(const graph::Label &label);

private:
    void drawSharp(graph::Box box);
    template <typename Outline>
    void drawOutline(const Outline &outline, const graph::Pen &pen);

    QPainter &m_painter;
    Lettering &m_lettering;
    const graph::Scheme *m_scheme;
    Medium m_medium;
    /// Device pixels to one unit of the picture.
    double m_scale;
};

} // namespace migrascope
