#pragma once

#include "views/changes/ddl_colors.h"
#include "views/changes/ddl_geometry.h"

#include <QPainter>
#include <QWidget>

namespace migrascope {

/// Paints the entries of a side-by-side diff, for one paint event.
class DdlPainter {
public:
    DdlPainter(QWidget &viewport, const DdlListing &listing, const DdlGeometry &geometry, DdlColors &colors);

    void paint(int entry, const QRect &area);
    void paintSelection(const QRect &area, bool hasFocus, bool isCurrent);

    /// The link at the end of a heading.
    static QRect placeArea(const DdlPair &pair, const QRect &heading, const QFont &font);

private:
    void paintHeading(int entry, const QRect &area);
    void paintFold(int entry, const QRect &area);
    void paintProblem(const Cell &cell, const QRect &area);
    void paintSide(int entry, int side, const QRect &area);
    void paintCode(int entry, int side, const QRect &area);
    /// Takes the room that it needs from the start of `area`.
    void write(QRect &area, const QString &text, const QFont &font, const QColor &color);

    QPainter m_painter;
    QRect m_sight;
    QPalette m_palette;
    QFont m_font;
    QFont m_codeFont;
    const DdlListing &m_listing;
    const DdlGeometry &m_geometry;
    DdlColors &m_colors;
};

} // namespace migrascope
