#pragma once

#include <QImage>
#include <QLineF>
#include <QTransform>

namespace migrascope {

/// Gathers level and upright hairlines of one colour, a bit to a pixel, and paints them at once. Drawn one by one,
/// thousands of upright lines would miss the processor's cache at every pixel.
class LineMask {
public:
    /// It covers the painter's viewport, and takes lines in the painter's present coordinates.
    explicit LineMask(QPainter &painter);

    void add(const QLineF &line);
    void paint(const QColor &color);

private:
    QPainter &m_painter;
    double m_ratio;
    QTransform m_toPixels;
    QImage m_bits;
};

} // namespace migrascope
