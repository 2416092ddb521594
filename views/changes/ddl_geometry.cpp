#include "views/changes/ddl_geometry.h"

#include "models/items/line_wrapping.h"
#include "views/theme/colors.h"

#include <QFontMetricsF>
#include <QtMath>

#include <algorithm>

namespace migrascope {

namespace {

constexpr int fewestColumns = 8;
constexpr int signWidth = 20;
constexpr int marginAfterText = 6;

} // namespace

DdlGeometry::DdlGeometry(const DdlListing &listing, const QFont &font, int width)
    : m_width(width),
      m_cellWidth(QFontMetricsF(codeFont()).horizontalAdvance(u'0')),
      m_lineHeight(QFontMetrics(codeFont()).height() + 4),
      m_headingHeight(QFontMetrics(font).height() + 14)
{
    shareWidth(listing);
    m_tops.reserve(listing.size() + 1);
    for (int entry = 0; entry < listing.size(); ++entry) {
        const DdlRow *row = listing.rowAt(entry);
        const bool isHeading = listing.at(entry).kind == DdlEntry::Kind::Heading;
        m_tops.push_back(m_tops.back() + (row ? heightOf(*row) : m_headingHeight - (isHeading ? 0 : 6)));
    }
}

/// The sides are equal, unless one is empty throughout and the other can use its room.
void DdlGeometry::shareWidth(const DdlListing &listing)
{
    std::array<int, 2> widest{};
    qsizetype mostRows = 10;
    for (const DdlPair &pair : listing.pairs()) {
        mostRows = std::max(mostRows, pair.rows.size());
        for (const DdlRow &row : pair.rows) {
            for (const int side : {beforeSide, afterSide})
                widest[side] = std::max(widest[side], row.sides[side].width);
        }
    }
    m_gutterWidth = qCeil(static_cast<double>(QString::number(mostRows).size()) * m_cellWidth) + 16;
    m_middle = m_width / 2;
    if (widest[beforeSide] == 0 && widest[afterSide] > columns(afterSide))
        m_middle = m_width / 5;
    else if (widest[afterSide] == 0 && widest[beforeSide] > columns(beforeSide))
        m_middle = m_width - m_width * 3 / 10;
}

int DdlGeometry::textOffset() const
{
    return m_gutterWidth + signWidth;
}

int DdlGeometry::columns(int side) const
{
    const int room = (side == beforeSide ? m_middle : m_width - m_middle) - textOffset() - marginAfterText;
    return std::max(static_cast<int>(room / m_cellWidth), fewestColumns);
}

int DdlGeometry::heightOf(const DdlRow &row) const
{
    qsizetype lines = 1;
    for (const int side : {beforeSide, afterSide}) {
        if (const DdlLine &line = row.sides[side]; line.width > fewestColumns && line.width > columns(side))
            lines = std::max(lines, wrapLine(line.text, columns(side)).pieces.size());
    }
    return static_cast<int>(lines) * m_lineHeight;
}

QRect DdlGeometry::areaOf(int entry) const
{
    return {0, m_tops[entry], m_width, m_tops[entry + 1] - m_tops[entry]};
}

QRect DdlGeometry::sideOf(const QRect &area, int side) const
{
    return side == beforeSide ? area.adjusted(0, 0, m_middle - m_width, 0) : area.adjusted(m_middle, 0, 0, 0);
}

int DdlGeometry::entryAt(int y) const
{
    const auto past = std::ranges::upper_bound(m_tops, std::clamp(y, 0, height() - 1));
    return static_cast<int>(past - m_tops.begin()) - 1;
}

} // namespace migrascope
