#include "views/source/source_editor.h"

#include "views/source/gutter.h"
#include "views/source/text_positions.h"
#include "views/theme/colors.h"
#include "views/widgets/controls.h"
#include "views/widgets/plain_text.h"

#include <QHelpEvent>
#include <QMenu>
#include <QPainter>
#include <QScopedValueRollback>
#include <QScrollBar>
#include <QTextBlock>
#include <QToolTip>

namespace migrascope {

namespace {

/// Highlighting takes the whole text at once, on the GUI thread.
constexpr qsizetype largestFileHighlighted = qsizetype(512) * 1024;
constexpr qsizetype mostSquiggles = 1000;

} // namespace

SourceEditor::SourceEditor(const QString &name)
    : m_highlighter(createHighlighter(document())), m_gutter(new Gutter(*this))
{
    setAccessibleName(name);
    setReadOnly(true);
    setTextInteractionFlags(Qt::TextSelectableByMouse | Qt::TextSelectableByKeyboard);
    setTabChangesFocus(true);
    setAcceptDrops(false);
    setFrameShape(NoFrame);
    setFont(codeFont());
    setTabStopDistance(4 * QFontMetricsF(font()).horizontalAdvance(u' '));
    connect(this, &QPlainTextEdit::updateRequest, m_gutter, qOverload<>(&QWidget::update));
    connect(this, &QPlainTextEdit::cursorPositionChanged, this, [this] {
        if (m_file && !m_isPlacingCursor)
            emit pointed();
    });
}

void SourceEditor::setFile(const SourceFilePtr &file, const QList<Problem> &problems)
{
    if (file == m_file)
        return;
    const QScopedValueRollback placing(m_isPlacingCursor, true);
    const bool keepsPlace = file && m_file && file->path() == m_file->path();
    const Span place = cursorSpan();
    const int scroll = verticalScrollBar()->value();

    m_file = file;
    m_marks.clear();
    m_matches.clear();
    m_markedLines = {-1, -1};
    setExtraSelections({});
    clear();
    highlight();
    if (file)
        setPlainText(documentTextOf(*file));
    for (const Problem &problem : problems)
        addMark(*problem.diagnostic);
    placeGutter();
    decorate();
    if (keepsPlace) {
        reveal({file, place.begin, place.begin});
        verticalScrollBar()->setValue(scroll);
    }
    emit fileChanged();
}

void SourceEditor::setEmptyText(const QString &text)
{
    m_emptyText = text;
    setAccessibleDescription(text);
    viewport()->update();
}

/// The squiggle keeps to the first line, and a problem at a point gets the rest of its word.
void SourceEditor::addMark(const Diagnostic &diagnostic)
{
    QTextCursor cursor(document());
    cursor.setPosition(documentPosition(*document(), *m_file, diagnostic.span.begin));
    const QTextBlock block = cursor.block();
    const int lineEnd = block.position() + block.length() - 1;
    Mark mark{diagnostic, cursor.position(),
              std::min(documentPosition(*document(), *m_file, diagnostic.span.end), lineEnd)};
    if (mark.end <= mark.begin && diagnostic.span.begin > 0) {
        cursor.movePosition(QTextCursor::EndOfWord);
        mark.end = std::min(std::max(cursor.position(), mark.begin + 1), lineEnd);
        mark.begin = std::max(std::min(mark.begin, lineEnd - 1), block.position());
    }
    m_marks[block.blockNumber()].append(mark);
}

void SourceEditor::markLines(const Span &span, bool isTinted)
{
    m_markedLines = {-1, -1};
    if (m_file && span.path() == m_file->path())
        m_markedLines = {span.start().line - 1, m_file->positionAt(std::max(span.end - 1, span.begin)).line - 1};
    m_isTinted = isTinted;
    viewport()->update();
    m_gutter->update();
}

void SourceEditor::reveal(const Span &span)
{
    if (!m_file)
        return;
    const QScopedValueRollback placing(m_isPlacingCursor, true);
    const int scroll = verticalScrollBar()->value();
    QTextCursor cursor(document());
    for (const int offset : {span.end, span.begin}) {
        cursor.setPosition(documentPosition(*document(), *m_file, offset));
        setTextCursor(cursor);
    }
    if (verticalScrollBar()->value() != scroll) {
        constexpr int linesAbove = 3;
        verticalScrollBar()->setValue(cursor.block().firstLineNumber() - linesAbove);
        ensureCursorVisible();
    }
}

Span SourceEditor::cursorSpan() const
{
    const int offset = m_file ? fileOffset(*document(), *m_file, textCursor().selectionStart()) : 0;
    return {m_file, offset, offset};
}

void SourceEditor::setMatches(const QList<QTextCursor> &matches)
{
    m_matches = matches;
    decorate();
}

void SourceEditor::highlight()
{
    const bool isHighlighted = m_file && m_file->text().size() <= largestFileHighlighted;
    m_highlighter->configure(isHighlighted ? languageOf(m_file->fileName()) : Language::None, palette());
}

void SourceEditor::decorate()
{
    QList<QTextEdit::ExtraSelection> selections;
    for (const QList<Mark> &marks : std::as_const(m_marks)) {
        for (const Mark &mark : marks) {
            if (mark.end <= mark.begin || selections.size() >= mostSquiggles)
                continue;
            QTextEdit::ExtraSelection squiggle{QTextCursor(document()), {}};
            squiggle.cursor.setPosition(mark.begin);
            squiggle.cursor.setPosition(mark.end, QTextCursor::KeepAnchor);
            squiggle.format.setUnderlineStyle(QTextCharFormat::WaveUnderline);
            const Tone tone = toneOf(symbolOf(mark.diagnostic.severity));
            squiggle.format.setUnderlineColor(colorOf(tone, palette()));
            squiggle.format.setBackground(tintOf(tone, palette(), 1.3));
            selections << squiggle;
        }
    }
    QTextCharFormat found;
    found.setBackground(tintOf(Tone::Warning, palette(), 3));
    for (const QTextCursor &match : std::as_const(m_matches))
        selections.append({match, found});
    setExtraSelections(selections);
}

void SourceEditor::forEachVisibleBlock(const std::function<void(const QTextBlock &, const QRect &)> &visit) const
{
    QTextBlock block = firstVisibleBlock();
    qreal top = blockBoundingGeometry(block).translated(contentOffset()).top();
    for (; block.isValid() && top < viewport()->height(); block = block.next()) {
        const qreal height = blockBoundingRect(block).height();
        visit(block, QRect(0, qRound(top), viewport()->width(), qRound(top + height) - qRound(top)));
        top += height;
    }
}

QString SourceEditor::toolTipFor(const QList<Mark> &marks)
{
    QStringList paragraphs;
    for (const Mark &mark : marks) {
        const Diagnostic &problem = mark.diagnostic;
        paragraphs << tr("%1: %2 [%3]\n%4")
                          .arg(wordFor(problem.severity), problem.message, problem.rule, problem.help)
                          .trimmed();
    }
    return plainToolTip(paragraphs.join(u"\n\n"));
}

void SourceEditor::placeGutter()
{
    const int width = m_file && !document()->isEmpty() ? m_gutter->sizeHint().width() : 0;
    setViewportMargins(width, 0, 0, 0);
    m_gutter->setGeometry(0, 0, width, height());
}

void SourceEditor::paintEvent(QPaintEvent *event)
{
    if (m_isTinted) {
        QPainter painter(viewport());
        forEachVisibleBlock([&](const QTextBlock &block, const QRect &area) {
            if (block.blockNumber() >= m_markedLines.first && block.blockNumber() <= m_markedLines.second)
                painter.fillRect(area, selectionTint(palette(), false));
        });
    }
    if (document()->isEmpty())
        paintEmptyText(viewport(), m_emptyText);
    else
        QPlainTextEdit::paintEvent(event);
}

void SourceEditor::resizeEvent(QResizeEvent *event)
{
    const bool wasInSight = cursorRect().intersects({{}, event->oldSize()});
    QPlainTextEdit::resizeEvent(event);
    placeGutter();
    if (wasInSight)
        ensureCursorVisible();
}

void SourceEditor::changeEvent(QEvent *event)
{
    QPlainTextEdit::changeEvent(event);
    if (event->type() == QEvent::PaletteChange && m_file) {
        highlight();
        decorate();
    }
}

bool SourceEditor::viewportEvent(QEvent *event)
{
    if (event->type() != QEvent::ToolTip)
        return QPlainTextEdit::viewportEvent(event);
    const auto *help = static_cast<QHelpEvent *>(event);
    const QTextCursor cursor = cursorForPosition(help->pos());
    QList<Mark> marks = marksOnLine(cursor.blockNumber());
    marks.removeIf([&](const Mark &mark) { return cursor.position() < mark.begin || cursor.position() > mark.end; });
    QToolTip::showText(help->globalPos(), toolTipFor(marks), viewport());
    return true;
}

void SourceEditor::contextMenuEvent(QContextMenuEvent *event)
{
    if (!m_file)
        return;
    if (event->reason() == QContextMenuEvent::Mouse && !textCursor().hasSelection())
        setTextCursor(cursorForPosition(event->pos()));
    emit pointed();
    auto *menu = new QMenu(this);
    menu->setAttribute(Qt::WA_DeleteOnClose);
    menu->addActions(actions());
    menu->addSeparator();
    menu->addAction(tr("&Copy"), this, &QPlainTextEdit::copy)->setEnabled(textCursor().hasSelection());
    menu->addAction(tr("Select &All"), this, &QPlainTextEdit::selectAll);
    menu->popup(event->globalPos());
}

} // namespace migrascope
