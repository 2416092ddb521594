#include "views/diagram/line_mask.h"

#include <QPainter>
#include <QtMath>

#include <algorithm>

namespace migrascope {

LineMask::LineMask(QPainter &painter)
    : m_painter(painter),
      m_ratio(painter.device()->devicePixelRatio()),
      m_toPixels(painter.transform() * QTransform::fromScale(m_ratio, m_ratio)),
      m_bits(painter.viewport().size() * m_ratio, QImage::Format_MonoLSB)
{
    m_bits.fill(0);
}

void LineMask::add(const QLineF &line)
{
    const QLineF pixels = m_toPixels.map(line);
    const int left = std::max(qFloor(std::min(pixels.x1(), pixels.x2())), 0);
    const int right = std::min(qFloor(std::max(pixels.x1(), pixels.x2())), m_bits.width() - 1);
    const int top = std::max(qFloor(std::min(pixels.y1(), pixels.y2())), 0);
    const int bottom = std::min(qFloor(std::max(pixels.y1(), pixels.y2())), m_bits.height() - 1);
    uchar *const bytes = m_bits.bits();
    const qsizetype stride = m_bits.bytesPerLine();
    for (int x = left; x <= right; ++x) {
        const auto bit = static_cast<uchar>(1U << (x % 8));
        const qsizetype last = bottom * stride + x / 8;
        for (qsizetype at = top * stride + x / 8; at <= last; at += stride)
            bytes[at] |= bit;
    }
}

void LineMask::paint(const QColor &color)
{
    m_bits.setColorTable({qRgba(0, 0, 0, 0), color.rgb()});
    m_bits.setDevicePixelRatio(m_ratio);
    const QTransform outer = m_painter.transform();
    m_painter.setTransform({});
    m_painter.drawImage(0, 0, m_bits);
    m_painter.setTransform(outer);
}

} // namespace migrascope
