#pragma once

#include "models/graph/figure.h"

#include <QFont>
#include <QGlyphRun>
#include <QHash>

namespace migrascope {

/// Draws labels. It keeps each text's glyphs, for shaping costs far more than drawing. Use it on one thread.
class Lettering {
public:
    Lettering(const QFont &plain, const QFont &code);

    /// In the colour of the painter's pen.
    void draw(QPainter &painter, const graph::Label &label);

private:
    struct Line {
        QList<QGlyphRun> runs{};
        double width = 0;
        double ascent = 0;
    };

    const Line &lineOf(const graph::Label &label, int size);

    QFont m_plain;
    QFont m_code;
    /// By text, then size and style in one number.
    QHash<std::pair<QString, int>, Line> m_lines;
};

} // namespace migrascope
