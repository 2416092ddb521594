#include "views/tree/tree_delegate.h"

#include "models/items/history_tree_model.h"
#include "views/theme/colors.h"
#include "views/theme/icons.h"
#include "views/widgets/cell_layout.h"
#include "views/widgets/plain_text.h"

#include <QAbstractItemView>
#include <QHelpEvent>
#include <QPainter>
#include <QToolTip>

namespace migrascope {

namespace {

constexpr int treeGap = 6;

/// A line that is filled from both ends.
class TreeLine {
public:
    TreeLine(QPainter &painter, const QRect &area, const QPalette &palette)
        : m_painter(painter), m_free(area), m_palette(palette)
    {
    }

    int room() const { return m_free.width(); }

    void addSymbol(Symbol symbol)
    {
        if (symbol == Symbol::None)
            return;
        paintIcon(m_painter, {m_free.x(), m_free.y(), iconSide, m_free.height()}, iconOf(symbol));
        m_free.setLeft(m_free.left() + iconSide + treeGap);
    }

    void addText(const QString &text, const QColor &color, Qt::TextElideMode mode, int mostWidth)
    {
        const QString shown = m_painter.fontMetrics().elidedText(text.simplified(), mode, std::min(room(), mostWidth));
        m_painter.setPen(color);
        m_painter.drawText(m_free, Qt::AlignVCenter, shown);
        m_free.setLeft(m_free.left() + m_painter.fontMetrics().horizontalAdvance(shown) + treeGap);
    }

    void addAtRight(Symbol symbol, const QString &text)
    {
        m_painter.setPen(colorOf(toneOf(symbol), m_palette));
        m_painter.drawText(m_free, Qt::AlignVCenter | Qt::AlignRight, text);
        m_free.setRight(m_free.right() - m_painter.fontMetrics().horizontalAdvance(text) - iconSide -
                        (text.isEmpty() ? 0 : 2));
        paintIcon(m_painter, {m_free.right(), m_free.y(), iconSide, m_free.height()}, iconOf(symbol));
        m_free.setRight(m_free.right() - treeGap);
    }

    void addUnsavedMark()
    {
        const QString mark = QStringLiteral("●");
        m_painter.setPen(m_palette.color(QPalette::Highlight));
        m_painter.drawText(m_free, Qt::AlignVCenter | Qt::AlignRight, mark);
        m_free.setRight(m_free.right() - m_painter.fontMetrics().horizontalAdvance(mark) - treeGap);
    }

    void addCounts(const DiagnosticCounts &counts)
    {
        for (const auto &[symbol, count] :
             {std::pair{Symbol::Note, counts.notes}, std::pair{Symbol::Warning, counts.warnings},
              std::pair{Symbol::Error, counts.errors}}) {
            if (count > 0)
                addAtRight(symbol, QString::number(count));
        }
    }

private:
    QPainter &m_painter;
    QRect m_free;
    const QPalette &m_palette;
};

void paintHistoryRow(QPainter &painter, const QRect &area, const QPalette &palette, const Cell &cell,
                     const Cell &connection, const DiagnosticCounts &counts, bool isUnsaved)
{
    const int lineHeight = painter.fontMetrics().height() + 2;
    if (connection.symbol != Symbol::None) {
        TreeLine third(painter, {area.x(), area.y() + 5 + 2 * lineHeight, area.width(), lineHeight}, palette);
        third.addSymbol(connection.symbol);
        const int noteWidth = painter.fontMetrics().horizontalAdvance(connection.note) + treeGap + 1;
        third.addText(connection.text, palette.color(QPalette::Text), Qt::ElideMiddle,
                      std::max(third.room() - noteWidth, third.room() / 3));
        third.addText(connection.note, colorOf(connection.tone, palette), Qt::ElideRight, third.room());
    }
    TreeLine second(
        painter,
        {area.x() + iconSide + treeGap, area.y() + 5 + lineHeight, area.width() - iconSide - treeGap, lineHeight},
        palette);
    second.addCounts(counts);
    second.addText(cell.note, colorOf(Tone::Neutral, palette), Qt::ElideRight, second.room());

    TreeLine first(painter, {area.x(), area.y() + 5, area.width(), lineHeight}, palette);
    if (isUnsaved)
        first.addUnsavedMark();
    painter.setFont(strongFont(painter.font()));
    first.addSymbol(cell.symbol);
    first.addText(cell.text, palette.color(QPalette::Text), Qt::ElideMiddle, first.room());
}

} // namespace

void TreeDelegate::paint(QPainter *painter, const QStyleOptionViewItem &option, const QModelIndex &index) const
{
    const auto cell = index.data(cellRole).value<Cell>();
    const auto counts = index.data(HistoryTreeModel::CountsRole).value<DiagnosticCounts>();
    const bool isUnsaved = index.data(HistoryTreeModel::UnsavedRole).toBool();
    const auto state = index.data(HistoryTreeModel::StateRole).value<Cell>();
    const QRect area = option.rect.adjusted(4, 0, -8, 0);
    const QColor muted = colorOf(Tone::Neutral, option.palette);
    painter->save();
    painter->setFont(option.font);
    if (!index.parent().isValid()) {
        paintHistoryRow(*painter, area, option.palette, cell, state, counts, isUnsaved);
    } else {
        TreeLine line(*painter, area, option.palette);
        // Most are applied, and their tick says enough.
        if (state.symbol != Symbol::None)
            line.addAtRight(state.symbol, state.symbol == Symbol::Passed ? QString() : state.text);
        if (isUnsaved)
            line.addUnsavedMark();
        line.addCounts(counts);
        if (cell.symbol == Symbol::Skipped)
            line.addAtRight(cell.symbol, tr("skipped"));
        else
            line.addSymbol(cell.symbol);
        // A serial number or a time stands before the name, and gives way to it. Any other note follows it.
        const bool noteLeads = !cell.note.isEmpty() && cell.note.front().isDigit();
        if (noteLeads)
            line.addText(cell.note, muted, Qt::ElideMiddle, area.width() / 2);
        line.addText(cell.text, cell.style == Cell::Style::Muted ? muted : option.palette.color(QPalette::Text),
                     Qt::ElideRight, line.room());
        if (!noteLeads)
            line.addText(cell.note, muted, Qt::ElideRight, line.room());
    }
    painter->restore();
}

QSize TreeDelegate::sizeHint(const QStyleOptionViewItem &option, const QModelIndex &index) const
{
    const int line = CellLayout::singleLineHeight(option.font);
    if (index.parent().isValid())
        return {0, line};
    const bool isConnected = index.data(HistoryTreeModel::StateRole).value<Cell>().symbol != Symbol::None;
    return {0, line + (isConnected ? 2 : 1) * (option.fontMetrics.height() + 2) + 2};
}

bool TreeDelegate::helpEvent(QHelpEvent *event, QAbstractItemView *view, const QStyleOptionViewItem &option,
                             const QModelIndex &index)
{
    if (event->type() != QEvent::ToolTip)
        return false;
    QToolTip::showText(event->globalPos(), plainToolTip(index.data(Qt::ToolTipRole).toString()), view->viewport(),
                       option.rect);
    return true;
}

} // namespace migrascope
