#pragma once

#include "models/items/ddl_listing.h"

#include <QFont>
#include <QRect>

namespace migrascope {

/// Where the entries of a listing stand, in pixels. Long lines wrap, and a row is as high as its higher side, so the
/// two sides cannot drift apart.
class DdlGeometry {
public:
    DdlGeometry() = default;
    DdlGeometry(const DdlListing &listing, const QFont &font, int width);

    int width() const { return m_width; }
    int height() const { return m_tops.back(); }
    double cellWidth() const { return m_cellWidth; }
    int lineHeight() const { return m_lineHeight; }
    int headingHeight() const { return m_headingHeight; }
    /// Holds the line number, and is followed by the sign.
    int gutterWidth() const { return m_gutterWidth; }
    int textOffset() const;
    /// Where the second side starts.
    int middle() const { return m_middle; }
    /// How many cells of text fit on a side.
    int columns(int side) const;

    QRect areaOf(int entry) const;
    QRect sideOf(const QRect &area, int side) const;
    /// The nearest one. There must be entries.
    int entryAt(int y) const;

private:
    void shareWidth(const DdlListing &listing);
    int heightOf(const DdlRow &row) const;

    int m_width = 0;
    double m_cellWidth = 1;
    int m_lineHeight = 1;
    int m_headingHeight = 1;
    int m_gutterWidth = 0;
    int m_middle = 0;
    /// One more than there are entries.
    std::vector<int> m_tops{0};
};

} // namespace migrascope
