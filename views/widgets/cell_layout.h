#pragma once

#include "models/items/cell.h"

#include <QPalette>
#include <QTextLayout>

namespace migrascope {

/// A Cell set in a given width: symbol, text and note, with the advice below.
class CellLayout {
public:
    /// With one line, the text is shortened to fit. With more it wraps, and what is left over is cut.
    CellLayout(Cell cell, const QFont &font, QPalette palette, int width, int mostLines);

    static int singleLineHeight(const QFont &font);

    int height() const { return m_height; }
    bool isCut() const { return m_isCut; }
    void paint(QPainter &painter, const QRect &area) const;

private:
    void shorten(const QFont &textFont, int width);
    QList<QTextLayout::FormatRange> formats() const;
    int wrap(QTextLayout &layout, int top, int width, int mostLines);

    Cell m_cell;
    QFont m_font;
    QPalette m_palette;
    QTextLayout m_text;
    QTextLayout m_advice;
    int m_textLeft = 0;
    int m_height = 0;
    bool m_isCut = false;
    bool m_lacksLines = false;
};

} // namespace migrascope
