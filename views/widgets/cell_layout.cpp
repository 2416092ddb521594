#include "views/widgets/cell_layout.h"

#include "views/theme/colors.h"
#include "views/theme/icons.h"

#include <QPainter>

namespace migrascope {

namespace {

constexpr int cellPaddingX = 6;
constexpr int cellPaddingY = 5;
/// Setting text costs what its length is, so more than could be shown is dropped first.
constexpr int mostCharactersPerLine = 400;
constexpr QStringView noteGap = u"   ";

QFont fontOf(Cell::Style style, const QFont &plain)
{
    if (style == Cell::Style::Code)
        return codeFont();
    return style == Cell::Style::Strong ? strongFont(plain) : plain;
}

/// A location ends in its direction and line, and both ends of an id matter.
Qt::TextElideMode elisionOf(Cell::Style style)
{
    if (style == Cell::Style::Link)
        return Qt::ElideLeft;
    return style == Cell::Style::Muted ? Qt::ElideMiddle : Qt::ElideRight;
}

QColor textColorOf(Cell::Style style, const QPalette &palette)
{
    if (style == Cell::Style::Link)
        return colorOf(Tone::Note, palette);
    return style == Cell::Style::Muted ? colorOf(Tone::Neutral, palette) : palette.color(QPalette::Text);
}

} // namespace

CellLayout::CellLayout(Cell cell, const QFont &font, QPalette palette, int width, int mostLines)
    : m_cell(std::move(cell)),
      m_font(font),
      m_palette(std::move(palette)),
      m_textLeft(cellPaddingX + (m_cell.symbol == Symbol::None ? 0 : iconSide + cellPaddingX))
{
    const int textWidth = std::max(width - m_textLeft - cellPaddingX, 1);
    const QFont textFont = fontOf(m_cell.style, font);
    m_cell.text.truncate(static_cast<qsizetype>(mostLines) * mostCharactersPerLine);
    if (mostLines == 1)
        shorten(textFont, textWidth);

    m_text.setFont(textFont);
    m_text.setText(m_cell.text.isEmpty() || m_cell.note.isEmpty() ? m_cell.text + m_cell.note
                                                                  : m_cell.text + noteGap.toString() + m_cell.note);
    m_text.setFormats(formats());
    m_height = wrap(m_text, cellPaddingY, textWidth, mostLines);
    if (!m_cell.advice.isEmpty()) {
        m_advice.setFont(font);
        m_advice.setText(m_cell.advice);
        m_height = wrap(m_advice, m_height + 2, textWidth, mostLines);
    }
    if (m_lacksLines)
        m_height += QFontMetrics(font).height();
    m_height = std::max(m_height + cellPaddingY, singleLineHeight(font));
}

int CellLayout::singleLineHeight(const QFont &font)
{
    return std::max(QFontMetrics(font).height(), iconSide - 2) + 2 * cellPaddingY;
}

void CellLayout::shorten(const QFont &textFont, int width)
{
    const auto fit = [this](QString &text, const QFont &font, int room, Qt::TextElideMode mode) {
        const QString whole = text;
        text = QFontMetrics(font).elidedText(text.contains(u'\n') ? text.simplified() : text, mode, room);
        m_isCut = m_isCut || text != whole;
    };
    fit(m_cell.text, textFont, width, elisionOf(m_cell.style));
    const int used = QFontMetrics(textFont).horizontalAdvance(m_cell.text + noteGap.toString());
    fit(m_cell.note, m_font, std::max(width - used, 0), Qt::ElideRight);
    fit(m_cell.advice, m_font, width, Qt::ElideRight);
}

QList<QTextLayout::FormatRange> CellLayout::formats() const
{
    QList<QTextLayout::FormatRange> ranges;
    QTextCharFormat emphasis;
    emphasis.setBackground(tintOf(m_cell.tone, m_palette, 2));
    emphasis.setFontWeight(QFont::Bold);
    const int textLength = static_cast<int>(m_cell.text.size());
    for (const TextRange &range : m_cell.emphasis) {
        if (range.start < textLength)
            ranges.append({range.start, std::min(range.length, textLength - range.start), emphasis});
    }
    if (!m_cell.note.isEmpty()) {
        QTextCharFormat note;
        note.setFont(m_font);
        note.setFontWeight(QFont::Normal);
        note.setForeground(colorOf(Tone::Neutral, m_palette));
        ranges.append({textLength, static_cast<int>(m_text.text().size()) - textLength, note});
    }
    return ranges;
}

int CellLayout::wrap(QTextLayout &layout, int top, int width, int mostLines)
{
    QTextOption option;
    option.setWrapMode(mostLines == 1 ? QTextOption::NoWrap : QTextOption::WrapAtWordBoundaryOrAnywhere);
    option.setTabStopDistance(2 * QFontMetricsF(layout.font()).horizontalAdvance(u' '));
    layout.setTextOption(option);
    layout.setText(layout.text().replace(u'\r', u' ').replace(u'\n', QChar::LineSeparator));
    layout.beginLayout();
    qsizetype end = 0;
    for (int count = 0; count < mostLines; ++count) {
        QTextLine line = layout.createLine();
        if (!line.isValid())
            break;
        line.setLineWidth(width);
        line.setPosition(QPointF(m_textLeft, top));
        top += qCeil(line.height());
        end = line.textStart() + line.textLength();
    }
    layout.endLayout();
    if (mostLines > 1 && end < layout.text().size())
        m_isCut = m_lacksLines = true;
    return top;
}

void CellLayout::paint(QPainter &painter, const QRect &area) const
{
    painter.save();
    painter.setClipRect(area, Qt::IntersectClip);
    paintIcon(painter, {area.x() + cellPaddingX, area.y(), iconSide, singleLineHeight(m_font)}, iconOf(m_cell.symbol));
    painter.setPen(textColorOf(m_cell.style, m_palette));
    m_text.draw(&painter, area.topLeft());
    painter.setPen(colorOf(Tone::Neutral, m_palette));
    m_advice.draw(&painter, area.topLeft());
    if (m_lacksLines) {
        painter.setFont(m_font);
        painter.drawText(area.x() + m_textLeft, area.y() + m_height - 2 * cellPaddingY, QStringLiteral("…"));
    }
    painter.restore();
}

} // namespace migrascope
