#include "views/editor/code_view.h"

#include "views/editor/brackets.h"
#include "views/editor/folding.h"
#include "views/editor/gutter.h"
#include "views/editor/highlighter.h"
#include "views/editor/indentation.h"
#include "views/theme/colors.h"

#include <QPainter>
#include <QScrollBar>

#include <cmath>

namespace migrascope {

namespace {

constexpr qsizetype mostMatchesInSight = 2000;

} // namespace

CodeView::CodeView(const QString &name) : m_gutter(new Gutter(*this)), m_blank(new QTextDocument(this))
{
    setAccessibleName(name);
    setAcceptDrops(false);
    setFrameShape(NoFrame);
    m_blank->setDocumentLayout(new QPlainTextDocumentLayout(m_blank));
    setZoom(0);
    showDocument(nullptr);
    connect(this, &QPlainTextEdit::updateRequest, this, [this](const QRect &area, int scrolled) {
        if (rangeInSight() != m_decorated)
            decorate();
        else if (scrolled != 0 || area.width() >= viewport()->width())
            m_gutter->update();
    });
    connect(this, &QPlainTextEdit::blockCountChanged, this, &CodeView::placeGutter);
    connect(this, &QPlainTextEdit::cursorPositionChanged, this, &CodeView::followCursor);
    connect(this, &QPlainTextEdit::textChanged, this, &CodeView::decorate);
}

void CodeView::showDocument(QTextDocument *shown)
{
    if (m_viewpoints.contains(document()))
        m_viewpoints[document()] = {textCursor(), {horizontalScrollBar()->value(), verticalScrollBar()->value()}};
    shown = shown ? shown : m_blank;
    if (!m_viewpoints.contains(shown)) {
        m_viewpoints.insert(shown, {QTextCursor(shown)});
        connect(shown, &QObject::destroyed, m_gutter, [this](const QObject *gone) { m_viewpoints.remove(gone); });
    }
    disconnect(m_watchOnText);
    m_matches.clear();
    setExtraSelections({});
    setDocument(shown);
    m_watchOnText = connect(shown, &QTextDocument::contentsChange, this, &CodeView::unfoldChanged);
    m_lineCount = blockCount();
    adoptFont();
    const Viewpoint viewpoint = m_viewpoints.value(shown);
    setTextCursor(viewpoint.cursor);
    horizontalScrollBar()->setValue(viewpoint.scroll.x());
    verticalScrollBar()->setValue(viewpoint.scroll.y());
    decorate();
    emit documentShown();
}

void CodeView::setSyntax(const Syntax &syntax)
{
    m_syntax = syntax;
    Highlighter::of(*document()).configure(syntax, palette());
}

void CodeView::setZoom(int steps)
{
    constexpr double factor = 1.1;
    QFont zoomed = codeFont();
    zoomed.setPointSizeF(QFontInfo(zoomed).pointSizeF() * std::pow(factor, steps));
    setFont(steps == 0 ? codeFont() : zoomed);
}

void CodeView::setMatches(const QList<TextRange> &matches)
{
    m_matches = matches;
    decorate();
}

QTextCursor CodeView::cursorOver(int begin, int end) const
{
    const int last = document()->characterCount() - 1;
    QTextCursor cursor(document());
    cursor.setPosition(std::clamp(begin, 0, last));
    cursor.setPosition(std::clamp(end, 0, last), QTextCursor::KeepAnchor);
    return cursor;
}

void CodeView::showRange(int begin, int end)
{
    const int scroll = verticalScrollBar()->value();
    if (document()->findBlock(end).isVisible())
        setTextCursor(cursorOver(end, end));
    setTextCursor(cursorOver(begin, begin));
    if (verticalScrollBar()->value() != scroll) {
        constexpr int linesAbove = 3;
        verticalScrollBar()->setValue(textCursor().block().firstLineNumber() - linesAbove);
        ensureCursorVisible();
    }
}

int CodeView::bracketAtCursor() const
{
    const int position = textCursor().position();
    if (isBracketAt(*document(), position))
        return position;
    return isBracketAt(*document(), position - 1) ? position - 1 : -1;
}

void CodeView::goToMatchingBracket()
{
    if (const int partner = partnerOfBracket(*document(), bracketAtCursor()); partner >= 0)
        setTextCursor(cursorOver(partner, partner));
}

void CodeView::forEachVisibleBlock(const std::function<void(const QTextBlock &, const QRect &)> &visit) const
{
    QTextBlock block = firstVisibleBlock();
    qreal top = blockBoundingGeometry(block).translated(contentOffset()).top();
    while (block.isValid() && top < viewport()->height()) {
        const qreal height = blockBoundingRect(block).height();
        if (block.isVisible())
            visit(block, QRect(0, qRound(top), viewport()->width(), qRound(top + height) - qRound(top)));
        top += height;
        block = block.next();
    }
}

int CodeView::characterAt(const QPoint &point) const
{
    const QTextCursor nearest = cursorForPosition(point);
    const QRect caret = cursorRect(nearest);
    const bool isBefore = point.x() < caret.left();
    if (point.y() < caret.top() || point.y() > caret.bottom() ||
        (isBefore ? nearest.atBlockStart() : nearest.atBlockEnd()))
        return -1;
    return nearest.position() - static_cast<int>(isBefore);
}

/// It lays nothing out, as it is asked while the layout changes.
std::pair<int, int> CodeView::rangeInSight() const
{
    const QTextBlock first = firstVisibleBlock();
    const int lines = viewport()->height() / std::max(fontMetrics().height(), 1) + 2;
    QTextBlock last = document()->findBlockByLineNumber(first.firstLineNumber() + first.lineCount() + lines);
    last = last.isValid() ? last : document()->lastBlock();
    return {first.position(), last.position() + last.length()};
}

void CodeView::decorate()
{
    m_decorated = rangeInSight();
    const auto [begin, end] = m_decorated;
    QList<QTextEdit::ExtraSelection> selections = decorationsIn(begin, end);

    QTextCharFormat found;
    found.setBackground(tintOf(Tone::Warning, palette(), 3));
    auto match = std::ranges::lower_bound(m_matches, begin, {}, &TextRange::start);
    for (; match != m_matches.end() && match->start < end && selections.size() < mostMatchesInSight; ++match)
        selections.append({cursorOver(match->start, match->start + match->length), found});

    const int bracket = bracketAtCursor();
    if (const int partner = partnerOfBracket(*document(), bracket); partner >= 0) {
        QTextCharFormat paired;
        paired.setBackground(tintOf(Tone::Good, palette(), 3));
        for (const int position : {bracket, partner})
            selections.append({cursorOver(position, position + 1), paired});
    }
    setExtraSelections(selections);
    viewport()->update();
    m_gutter->update();
}

void CodeView::adoptFont()
{
    if (document()->defaultFont() != font())
        document()->setDefaultFont(font());
    setTabStopDistance(tabWidth * QFontMetricsF(font()).horizontalAdvance(u' '));
    placeGutter();
}

void CodeView::placeGutter()
{
    const int width = document() == m_blank ? 0 : m_gutter->sizeHint().width();
    if (width != viewportMargins().left())
        setViewportMargins(width, 0, 0, 0);
    m_gutter->setGeometry(0, 0, width, height());
}

void CodeView::paintEvent(QPaintEvent *event)
{
    if (hasFocus() && !textCursor().hasSelection()) {
        const QRect caret = cursorRect();
        QPainter(viewport())
            .fillRect(0, caret.y(), viewport()->width(), caret.height(), tintOf(Tone::Neutral, palette(), 0.9));
    }
    QPlainTextEdit::paintEvent(event);
    paintFoldBadges();
}

void CodeView::resizeEvent(QResizeEvent *event)
{
    const bool wasInSight = cursorRect().intersects({{}, event->oldSize()});
    QPlainTextEdit::resizeEvent(event);
    placeGutter();
    if (wasInSight)
        ensureCursorVisible();
    decorate();
}

void CodeView::changeEvent(QEvent *event)
{
    QPlainTextEdit::changeEvent(event);
    if (event->type() == QEvent::FontChange) {
        adoptFont();
    } else if (event->type() == QEvent::PaletteChange) {
        setSyntax(m_syntax);
        decorate();
    }
}

void CodeView::wheelEvent(QWheelEvent *event)
{
    if (!event->modifiers().testFlag(Qt::ControlModifier)) {
        QPlainTextEdit::wheelEvent(event);
        return;
    }
    m_wheelAngle += event->angleDelta().y();
    if (const int steps = m_wheelAngle / QWheelEvent::DefaultDeltasPerStep; steps != 0) {
        m_wheelAngle %= QWheelEvent::DefaultDeltasPerStep;
        emit zoomRequested(steps);
    }
}

} // namespace migrascope
