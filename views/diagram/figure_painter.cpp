#include "views/diagram/figure_painter.h"

#include "models/graph/tracing.h"
#include "views/diagram/lettering.h"

#include <QPainter>
#include <QPainterPath>
#include <QPalette>

#include <cmath>

namespace migrascope {

graph::Scheme schemeOf(const QPalette &palette)
{
    const auto rgb = [&palette](QPalette::ColorRole role) { return palette.color(QPalette::Active, role).rgb(); };
    return {rgb(QPalette::Base), rgb(QPalette::Text), rgb(QPalette::Highlight)};
}

QColor colorOf(const graph::Colour &colour, const graph::Scheme &scheme)
{
    return QColor::fromRgb(scheme.rgbOf(colour));
}

FigurePainter::FigurePainter(QPainter &painter, Lettering &lettering, const graph::Scheme &scheme, Medium medium)
    : m_painter(painter),
      m_lettering(lettering),
      m_scheme(&scheme),
      m_medium(medium),
      m_scale(painter.deviceTransform().m11())
{
    m_painter.setRenderHints(QPainter::Antialiasing | QPainter::TextAntialiasing);
}

void FigurePainter::draw(const graph::Figure &figure, const QPointF &origin)
{
    const QTransform outer = m_painter.transform();
    if (!origin.isNull())
        m_painter.translate(origin);
    for (const graph::Shape &shape : figure)
        std::visit([this](const auto &each) { this->draw(each); }, shape);
    if (!origin.isNull())
        m_painter.setTransform(outer);
}

void FigurePainter::draw(const graph::Box &box)
{
    if (m_medium == Medium::Pixels)
        drawSharp(box);
    else
        drawOutline(box, box.outline);
}

void FigurePainter::draw(const graph::Stroke &stroke)
{
    drawOutline(stroke, stroke.pen);
}

void FigurePainter::draw(const graph::Label &label)
{
    constexpr double smallestSeen = 2.5;
    if (label.colour.ink == graph::Ink::None || (m_medium == Medium::Pixels && label.size * m_scale < smallestSeen))
        return;
    m_painter.setPen(colorOf(label.colour, *m_scheme));
    m_lettering.draw(m_painter, label);
}

void FigurePainter::drawSharp(graph::Box box)
{
    // Rounding would distort a small mark, and part it from the lines that meet it.
    constexpr double largestMark = 16;
    if (std::max(box.area.width(), box.area.height()) <= largestMark) {
        drawOutline(box, box.outline);
        return;
    }
    const bool hasOutline = box.outline.colour.ink != graph::Ink::None;
    const double thickness = hasOutline ? std::max(1.0, std::round(box.outline.width * m_scale)) : 0;
    const QTransform toDevice = m_painter.deviceTransform();
    const QRectF exact = toDevice.mapRect(box.area);
    QRectF pixels(exact.topLeft().toPoint(), QPointF(exact.bottomRight().toPoint()));
    pixels.setSize(pixels.size().expandedTo({1, 1}));
    const QTransform fromDevice = toDevice.inverted();
    const auto shrunk = [&](double by) { return fromDevice.mapRect(pixels.adjusted(by, by, -by, -by)); };

    constexpr double smallestRounding = 1.6;
    const bool looksSquare = std::max(box.topRadius, box.bottomRadius) * m_scale < smallestRounding;
    if (looksSquare && !box.outline.isDashed) {
        m_painter.setRenderHint(QPainter::Antialiasing, false);
        const QRectF outer = shrunk(0);
        const QRectF inner = shrunk(thickness);
        if (box.fill.ink != graph::Ink::None)
            m_painter.fillRect(outer, colorOf(box.fill, *m_scheme));
        if (hasOutline) {
            for (const QRectF &side :
                 {QRectF(outer.topLeft(), inner.topRight()), QRectF(outer.topRight(), inner.bottomRight()),
                  QRectF(outer.bottomRight(), inner.bottomLeft()), QRectF(outer.bottomLeft(), inner.topLeft())})
                m_painter.fillRect(side.normalized(), colorOf(box.outline.colour, *m_scheme));
        }
        m_painter.setRenderHint(QPainter::Antialiasing);
        return;
    }
    box.area = shrunk(thickness / 2);
    box.outline.width = static_cast<float>(thickness / m_scale);
    drawOutline(box, box.outline);
}

template <typename Outline>
void FigurePainter::drawOutline(const Outline &outline, const graph::Pen &pen)
{
    QPainterPath path;
    graph::trace(path, outline);
    if (outline.fill.ink != graph::Ink::None)
        m_painter.fillPath(path, colorOf(outline.fill, *m_scheme));
    if (pen.colour.ink == graph::Ink::None || pen.width <= 0)
        return;
    // Qt draws a pen of width 0, which is one pixel wide, many times faster than any other.
    const bool isHairline = m_medium == Medium::Pixels && pen.width * m_scale < 1.15;
    QPen drawn(colorOf(pen.colour, *m_scheme), isHairline ? 0 : pen.width, Qt::SolidLine,
               pen.isDashed || isHairline ? Qt::FlatCap : Qt::RoundCap, Qt::RoundJoin);
    if (pen.isDashed) {
        const double unit = isHairline ? std::max(m_scale, 0.6) : 1 / pen.width;
        drawn.setDashPattern({graph::dashLength * unit, graph::dashGap * unit});
    }
    m_painter.strokePath(path, drawn);
}

} // namespace migrascope
