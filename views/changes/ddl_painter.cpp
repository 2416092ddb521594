#include "views/changes/ddl_painter.h"

#include "models/items/line_wrapping.h"
#include "views/theme/colors.h"
#include "views/theme/icons.h"

#include <QPainterPath>

namespace migrascope {

namespace {

constexpr int ddlMargin = 12;
constexpr int ddlGap = 8;

Tone toneOfSide(int side)
{
    return side == beforeSide ? Tone::Removed : Tone::Good;
}

QString signOfSide(int side)
{
    return side == beforeSide ? QStringLiteral("−") : QStringLiteral("+");
}

/// Characters that break a line or override the order of text could disguise a definition.
QString undisguised(QString text)
{
    for (QChar &character : text) {
        const char16_t unit = character.unicode();
        if ((unit < u' ' && unit != u'\t') || (unit >= 0x2028 && unit <= 0x202e) || (unit >= 0x2066 && unit <= 0x2069))
            character = QChar::ReplacementCharacter;
    }
    return text;
}

QList<QTextLayout::FormatRange> formatsWithin(const QList<QTextLayout::FormatRange> &formats, const TextRange &piece)
{
    QList<QTextLayout::FormatRange> inside;
    for (const QTextLayout::FormatRange &range : formats) {
        const int start = std::max(range.start - piece.start, 0);
        const int end = std::min(range.start + range.length - piece.start, piece.length);
        if (start < end)
            inside.append({start, end - start, range.format});
    }
    return inside;
}

} // namespace

DdlPainter::DdlPainter(QWidget &viewport, const DdlListing &listing, const DdlGeometry &geometry, DdlColors &colors)
    : m_painter(&viewport),
      m_sight(viewport.rect()),
      m_palette(viewport.palette()),
      m_font(viewport.font()),
      m_codeFont(codeFont()),
      m_listing(listing),
      m_geometry(geometry),
      m_colors(colors)
{
}

void DdlPainter::paint(int entry, const QRect &area)
{
    switch (m_listing.at(entry).kind) {
    case DdlEntry::Kind::Heading:
        paintHeading(entry, area);
        break;
    case DdlEntry::Kind::Fold:
        paintFold(entry, area);
        break;
    case DdlEntry::Kind::Problem:
        paintProblem(m_listing.problemAt(entry)->cells.first(), area);
        break;
    case DdlEntry::Kind::Line:
        for (const int side : {beforeSide, afterSide})
            paintSide(entry, side, m_geometry.sideOf(area, side));
        m_painter.fillRect(m_geometry.middle(), area.y(), 1, area.height(), lineColor(m_palette));
        break;
    }
}

void DdlPainter::paintSelection(const QRect &area, bool hasFocus, bool isCurrent)
{
    m_painter.fillRect(area, selectionTint(m_palette, false));
    if (hasFocus && isCurrent)
        m_painter.fillRect(area.x(), area.y(), 3, area.height(),
                           m_palette.color(QPalette::Active, QPalette::Highlight));
}

void DdlPainter::write(QRect &area, const QString &text, const QFont &font, const QColor &color)
{
    const QFontMetrics metrics(font);
    const QString shown = metrics.elidedText(undisguised(text.simplified()), Qt::ElideRight, area.width());
    m_painter.setFont(font);
    m_painter.setPen(color);
    m_painter.drawText(area, Qt::AlignVCenter | Qt::TextSingleLine, shown);
    area.setLeft(area.left() + metrics.horizontalAdvance(shown) + ddlGap);
}

QRect DdlPainter::placeArea(const DdlPair &pair, const QRect &heading, const QFont &font)
{
    const int width = std::min(QFontMetrics(font).horizontalAdvance(pair.place) + 2, heading.width() / 3);
    return {heading.right() - ddlMargin - width, heading.y(), width, heading.height()};
}

void DdlPainter::paintHeading(int entry, const QRect &area)
{
    const DdlPair &pair = m_listing.pairAt(entry);
    m_painter.fillRect(area, bandColor(m_palette));
    if (area.y() > 0)
        m_painter.fillRect(0, area.y(), area.width(), 1, lineColor(m_palette));
    if (!m_listing.isCollapsed(entry))
        m_painter.fillRect(0, area.bottom(), area.width(), 1, lineColor(m_palette));
    const QString chevron = m_listing.isCollapsed(entry) ? "chevron-right" : "chevron-down";
    paintIcon(m_painter, {4, area.y(), iconSide, area.height()}, iconNamed(chevron, Tone::Neutral));
    paintIcon(m_painter, {iconSide + ddlGap, area.y(), iconSide, area.height()}, iconOf(pair.title.symbol));

    QRect place = placeArea(pair, area, m_font);
    QRect rest(QPoint(2 * iconSide + ddlGap + 6, area.top()), QPoint(place.left() - ddlGap, area.bottom()));
    write(place, pair.place, m_font, colorOf(pair.link.selection.outline ? Tone::Note : Tone::Neutral, m_palette));
    write(rest, pair.title.text, strongFont(m_font), m_palette.color(QPalette::Text));
    write(rest, pair.title.note, m_font, colorOf(Tone::Neutral, m_palette));
    rest.adjust(4, 0, 0, 0);
    for (const int side : {afterSide, beforeSide}) {
        if (const int count = pair.differingLineCount(side); count > 0)
            write(rest, signOfSide(side) + QString::number(count), m_font, colorOf(toneOfSide(side), m_palette));
    }
}

void DdlPainter::paintFold(int entry, const QRect &area)
{
    m_painter.fillRect(area, tintOf(Tone::Note, m_palette, 0.6));
    const QRect gutter(0, area.y(), m_geometry.gutterWidth(), area.height());
    m_painter.fillRect(gutter, tintOf(Tone::Note, m_palette));
    paintIcon(m_painter, gutter, iconNamed(QStringLiteral("unfold"), Tone::Note));
    QRect rest = area.adjusted(m_geometry.textOffset(), 0, 0, 0);
    write(rest, m_listing.describe(entry), m_font, colorOf(Tone::Neutral, m_palette));
}

void DdlPainter::paintProblem(const Cell &cell, const QRect &area)
{
    m_painter.fillRect(area, tintOf(cell.tone, m_palette));
    paintIcon(m_painter, {0, area.y(), m_geometry.gutterWidth(), area.height()}, iconOf(cell.symbol));
    QRect rest = area.adjusted(m_geometry.textOffset(), 0, -ddlMargin, 0);
    write(rest, cell.text, m_font, m_palette.color(QPalette::Text));
    if (rest.width() > QFontMetrics(m_font).horizontalAdvance(cell.note))
        write(rest, cell.note, m_font, colorOf(Tone::Neutral, m_palette));
}

void DdlPainter::paintSide(int entry, int side, const QRect &area)
{
    const DdlRow &row = *m_listing.rowAt(entry);
    const DdlLine &line = row.sides[side];
    if (line.number == 0) {
        m_painter.fillRect(area, tintOf(Tone::Neutral, m_palette, 0.45));
        return;
    }
    const int gutter = m_geometry.gutterWidth();
    const QRect sign(area.x() + gutter, area.y(), m_geometry.textOffset() - gutter, m_geometry.lineHeight());
    m_painter.setFont(m_codeFont);
    m_painter.setPen(colorOf(row.differs ? toneOfSide(side) : Tone::Neutral, m_palette));
    if (row.differs) {
        m_painter.fillRect(area, tintOf(toneOfSide(side), m_palette));
        m_painter.fillRect(area.x(), area.y(), gutter, area.height(), tintOf(toneOfSide(side), m_palette));
        m_painter.drawText(sign, Qt::AlignCenter, signOfSide(side));
    }
    m_painter.drawText(QRect(area.x(), area.y(), gutter - ddlGap, sign.height()), Qt::AlignRight | Qt::AlignVCenter,
                       QString::number(line.number));
    m_painter.setClipRect(area);
    paintCode(entry, side, area.adjusted(m_geometry.textOffset(), 0, 0, 0));
    m_painter.setClipping(false);
}

void DdlPainter::paintCode(int entry, int side, const QRect &area)
{
    const DdlLine &line = m_listing.rowAt(entry)->sides[side];
    const auto formats = m_colors.formatsOf(m_listing.pairAt(entry), m_listing.at(entry).row, side);
    const WrappedLine wrapped = wrapLine(line.text, m_geometry.columns(side));
    const int height = m_geometry.lineHeight();
    QTextOption option;
    option.setWrapMode(QTextOption::NoWrap);
    option.setTextDirection(Qt::LeftToRight);
    option.setTabStopDistance(tabWidth * m_geometry.cellWidth());
    m_painter.setPen(m_palette.color(QPalette::Text));

    for (int index = std::max(-area.y() / height, 0);
         index < wrapped.pieces.size() && area.y() + index * height <= m_sight.bottom(); ++index) {
        const TextRange &piece = wrapped.pieces.at(index);
        const QPointF corner(area.x() + (index > 0 ? wrapped.indent * m_geometry.cellWidth() : 0),
                             area.y() + index * height);
        QTextLayout layout(undisguised(line.text.mid(piece.start, piece.length)), m_codeFont);
        layout.setTextOption(option);
        layout.setFormats(formatsWithin(formats, piece));
        layout.beginLayout();
        const QTextLine text = layout.createLine();
        layout.endLayout();
        for (const TextRange &words : line.emphasis) {
            const int start = std::max(words.start - piece.start, 0);
            const int end = std::min(words.start + words.length - piece.start, piece.length);
            if (start >= end)
                continue;
            const QRectF mark(QPointF(text.cursorToX(start) - 1, 1), QPointF(text.cursorToX(end) + 1, height - 1));
            QPainterPath shape;
            shape.addRoundedRect(mark.translated(corner), 3, 3);
            m_painter.setRenderHint(QPainter::Antialiasing);
            m_painter.fillPath(shape, tintOf(toneOfSide(side), m_palette, 2.2));
            m_painter.setRenderHint(QPainter::Antialiasing, false);
        }
        layout.draw(&m_painter, corner + QPointF(0, qRound((height - text.height()) / 2)));
    }
}

} // namespace migrascope
