#include "views/source/source_editor.h"

#include "views/source/gutter.h"
#include "views/source/offset_map.h"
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

SourceEditor::SourceEditor(const QString &name, Drafts &drafts)
    : m_drafts(drafts), m_blank(new QTextDocument(this)), m_gutter(new Gutter(*this))
{
    setAccessibleName(name);
    m_blank->setDocumentLayout(new QPlainTextDocumentLayout(m_blank));
    setReadOnly(true);
    setAcceptDrops(false);
    setFrameShape(NoFrame);
    setFont(codeFont());
    connect(this, &QPlainTextEdit::blockCountChanged, this, &SourceEditor::placeGutter);
    connect(&drafts, &Drafts::closing, this, [this](const Draft *draft) {
        if (draft == m_draft)
            setFile({}, {});
        m_views.remove(draft);
    });
    connect(this, &QPlainTextEdit::updateRequest, m_gutter, qOverload<>(&QWidget::update));
    connect(this, &QPlainTextEdit::cursorPositionChanged, this, [this] {
        if (m_file && !m_isPlacingCursor)
            emit pointed();
    });
}

void SourceEditor::setFile(const SourceFilePtr &file, const QList<Problem> &problems)
{
    m_file = file;
    m_marks.clear();
    if (Draft *draft = file ? &m_drafts.open(file) : nullptr; draft != m_draft)
        showDraft(draft);
    if (m_draft) {
        setReadOnly(!m_draft->readOnlyReason().isEmpty());
        setTextInteractionFlags(textInteractionFlags() | Qt::TextSelectableByKeyboard);
        const OffsetMap map(*file, *m_draft->current());
        for (const Problem &problem : problems) {
            const Span &span = problem.diagnostic->span;
            addMark(*problem.diagnostic, m_draft->positionOf(map.startAt(span.begin)),
                    m_draft->positionOf(map.endAt(span.end)));
        }
    }
    decorate();
    m_gutter->update();
}

void SourceEditor::showDraft(Draft *draft)
{
    const QScopedValueRollback placing(m_isPlacingCursor, true);
    if (m_draft)
        m_views[m_draft] = {textCursor(), {horizontalScrollBar()->value(), verticalScrollBar()->value()}};
    m_draft = draft;
    m_matches.clear();
    m_markedLines = {-1, -1};
    setExtraSelections({});
    setReadOnly(true);
    setDocument(draft ? &draft->document() : m_blank);
    document()->setDefaultFont(font());
    setTabStopDistance(4 * QFontMetricsF(font()).horizontalAdvance(u' '));
    highlight();
    placeGutter();
    const View view = m_views.value(draft, {QTextCursor(document()), {}});
    setTextCursor(view.cursor);
    horizontalScrollBar()->setValue(view.scroll.x());
    verticalScrollBar()->setValue(view.scroll.y());
    emit fileChanged();
}

void SourceEditor::setEmptyText(const QString &text)
{
    m_emptyText = text;
    setAccessibleDescription(text);
    viewport()->update();
}

/// The squiggle keeps to the first line, and a problem at a point gets the rest of its word.
void SourceEditor::addMark(const Diagnostic &diagnostic, int begin, int end)
{
    QTextCursor cursor(document());
    cursor.setPosition(begin);
    const QTextBlock block = cursor.block();
    const int lineEnd = block.position() + block.length() - 1;
    end = std::clamp(end, begin, lineEnd);
    if (end == begin && diagnostic.span.begin > 0) {
        cursor.movePosition(QTextCursor::EndOfWord);
        end = std::min(std::max(cursor.position(), begin + 1), lineEnd);
        begin = std::max(std::min(begin, lineEnd - 1), block.position());
    }
    cursor.setPosition(begin);
    cursor.setPosition(end, QTextCursor::KeepAnchor);
    m_marks.append({diagnostic, cursor});
}

QList<SourceEditor::Mark> SourceEditor::marksOnLine(int blockNumber) const
{
    const QTextBlock block = document()->findBlockByNumber(blockNumber);
    QList<Mark> marks;
    std::ranges::copy_if(m_marks, std::back_inserter(marks),
                         [&](const Mark &mark) { return block.contains(mark.range.selectionStart()); });
    return marks;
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
    const OffsetMap map(*span.file, *m_draft->current());
    for (const int offset : {map.endAt(span.end), map.startAt(span.begin)}) {
        cursor.setPosition(m_draft->positionOf(offset));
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
    if (!m_draft)
        return {};
    const int offset = OffsetMap(*m_draft->current(), *m_file).endAt(m_draft->offsetOf(textCursor().selectionStart()));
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
    highlighterOf(*document()).configure(isHighlighted ? languageOf(m_file->fileName()) : Language::None, palette());
}

void SourceEditor::decorate()
{
    QList<QTextEdit::ExtraSelection> selections;
    for (const Mark &mark : m_marks.mid(0, mostSquiggles)) {
        QTextEdit::ExtraSelection squiggle{mark.range, {}};
        squiggle.format.setUnderlineStyle(QTextCharFormat::WaveUnderline);
        const Tone tone = toneOf(symbolOf(mark.diagnostic.severity));
        squiggle.format.setUnderlineColor(colorOf(tone, palette()));
        squiggle.format.setBackground(tintOf(tone, palette(), 1.3));
        selections << squiggle;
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
    const int width = m_file ? m_gutter->sizeHint().width() : 0;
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
    if (document()->isEmpty() && isReadOnly())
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
    marks.removeIf([&](const Mark &mark) {
        return cursor.position() < mark.range.selectionStart() || cursor.position() > mark.range.selectionEnd();
    });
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
