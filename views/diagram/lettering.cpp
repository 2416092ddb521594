#include "views/diagram/lettering.h"

#include "models/graph/tracing.h"

#include <QPainter>
#include <QTextLayout>

#include <cmath>

namespace migrascope {

Lettering::Lettering(const QFont &plain, const QFont &code) : m_plain(plain), m_code(code)
{
    // Hinted glyphs would change their widths with the zoom.
    for (QFont *font : {&m_plain, &m_code})
        font->setHintingPreference(QFont::PreferNoHinting);
}

void Lettering::draw(QPainter &painter, const graph::Label &label)
{
    const int size = std::max(1, qRound(label.size));
    const Line &line = lineOf(label, size);
    if (line.width <= 0)
        return;
    const double scale = static_cast<double>(label.size) / size;
    // In steps, because Qt renders the glyphs anew for each transform.
    constexpr double steps = 20;
    const double fit = (label.area.width() + 1) / (line.width * scale);
    const double squeeze = std::clamp(std::floor(fit * steps) / steps, 1 / steps, 1.0);
    const double width = line.width * scale * squeeze;
    QPointF start(label.area.left(), graph::baselineOf(label) - line.ascent * scale);
    if (label.alignment == Qt::AlignRight)
        start.rx() += label.area.width() - width;
    else if ((label.alignment & Qt::AlignHCenter) != 0)
        start.rx() += (label.area.width() - width) / 2;

    if (scale == 1 && squeeze == 1) {
        for (const QGlyphRun &run : line.runs)
            painter.drawGlyphRun(start, run);
    } else {
        const QTransform outer = painter.transform();
        painter.setTransform({scale * squeeze, 0, 0, scale, start.x(), start.y()}, true);
        for (const QGlyphRun &run : line.runs)
            painter.drawGlyphRun({}, run);
        painter.setTransform(outer);
    }
    if (label.isStruck)
        painter.fillRect(QRectF(start.x(), label.area.center().y(), width, label.size / 12), painter.pen().color());
}

const Lettering::Line &Lettering::lineOf(const graph::Label &label, int size)
{
    const std::pair key(label.text, size * 4 + (label.isBold ? 2 : 0) + (label.isCode ? 1 : 0));
    if (const auto known = m_lines.constFind(key); known != m_lines.cend())
        return *known;
    constexpr qsizetype mostKept = 30'000;
    if (m_lines.size() >= mostKept)
        m_lines.clear();

    QFont font = label.isCode ? m_code : m_plain;
    font.setPixelSize(size);
    font.setWeight(label.isBold ? QFont::DemiBold : QFont::Normal);
    QTextLayout layout(label.text, font);
    QTextOption option;
    option.setUseDesignMetrics(true);
    option.setWrapMode(QTextOption::NoWrap);
    option.setTextDirection(Qt::LeftToRight);
    layout.setTextOption(option);
    layout.setCacheEnabled(true);
    layout.beginLayout();
    const QTextLine only = layout.createLine();
    layout.endLayout();
    return *m_lines.insert(key, {layout.glyphRuns(), only.naturalTextWidth(), only.ascent()});
}

} // namespace migrascope
