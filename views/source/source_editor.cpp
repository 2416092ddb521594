#include "views/source/source_editor.h"

#include "views/drafts/document_text.h"
#include "views/editor/offset_map.h"
#include "views/theme/colors.h"
#include "views/theme/icons.h"
#include "views/widgets/controls.h"
#include "views/widgets/plain_text.h"

#include <QPainter>

namespace migrascope {

namespace {

/// In a file above this size, the rest of the window follows the cursor only once it rests.
constexpr int largeFileCharacters = 256 * 1024;
constexpr int cursorRestMs = 150;
constexpr qsizetype mostDepartures = 50;

bool rangeHolds(const QTextCursor &range, const QTextCursor &cursor)
{
    return range.document() == cursor.document() && cursor.position() >= range.selectionStart() &&
           cursor.position() <= range.selectionEnd();
}

} // namespace

SourceEditor::SourceEditor(const QString &name, Drafts &drafts) : CodeEditor(name), m_drafts(drafts)
{
    setReadOnly(true);
    m_pointing.setSingleShot(true);
    connect(&m_pointing, &QTimer::timeout, this, &SourceEditor::pointed);
    connect(this, &QPlainTextEdit::cursorPositionChanged, this, &SourceEditor::noteCursor);
    connect(this, &QPlainTextEdit::textChanged, this, [this] { m_revision = document()->revision(); });
    connect(&drafts, &Drafts::closing, this, [this](const Draft *draft) {
        if (draft == m_draft)
            setFile({}, {});
    });
}

void SourceEditor::noteCursor()
{
    // An edit from elsewhere moves the cursor too.
    const bool isPushed = !hasFocus() && document()->revision() != m_revision;
    if (!m_draft || !isVisible() || isPushed)
        return;
    m_isTinted = false;
    viewport()->update();
    pointSoon();
}

void SourceEditor::pointSoon()
{
    m_pointing.start(document()->characterCount() > largeFileCharacters ? cursorRestMs : 0);
}

void SourceEditor::setFile(const SourceFilePtr &file, const Context &context)
{
    const bool isSame = file == m_file && context.outline == m_context.outline;
    m_file = file;
    m_context = context;
    if (isSame)
        return;
    m_marks = {};
    const bool hasText = file && (!file->text().isEmpty() || file->readOnlyReason().isEmpty());
    Draft *draft = hasText ? &m_drafts.open(file) : nullptr;
    const bool isLocked = !draft || !draft->readOnlyReason().isEmpty();
    if (isLocked != isReadOnly()) {
        setReadOnly(isLocked);
        setTextInteractionFlags(textInteractionFlags() | Qt::TextSelectableByKeyboard);
    }
    if (draft != m_draft)
        showDraft(draft);
    const auto dialect = context.outline ? context.outline->history().dialect : std::nullopt;
    setSyntax(draft ? Syntax::of(file->fileName(), dialect ? std::optional(dialect->dialect) : std::nullopt)
                    : Syntax());
    if (draft && context.outline)
        m_marks = ProblemMarks(*draft, context.outline->problemsInFile(file->path()));
    decorate();
}

void SourceEditor::showDraft(Draft *draft)
{
    m_draft = draft;
    m_marked = {};
    m_link = {};
    showDocument(draft ? &draft->document() : nullptr);
    m_revision = document()->revision();
    m_pointing.stop();
}

void SourceEditor::setEmptyText(const QString &text)
{
    if (std::exchange(m_emptyText, text) == text)
        return;
    setAccessibleDescription(text);
    viewport()->update();
}

QTextCursor SourceEditor::rangeOf(const Span &span) const
{
    if (!m_draft || span.path() != m_draft->path())
        return {};
    const OffsetMap map(*span.file, *m_draft->current());
    const int begin = m_draft->positionOf(map.startAt(span.begin));
    return cursorOver(begin, std::max(begin, m_draft->positionOf(map.endAt(span.end))));
}

void SourceEditor::markLines(const Span &span)
{
    m_marked = rangeOf(span);
    m_isTinted = m_isTinted && !m_marked.isNull();
    decorate();
}

void SourceEditor::tintMarkedLines()
{
    m_isTinted = true;
    viewport()->update();
}

std::pair<int, int> SourceEditor::markedLines() const
{
    if (m_marked.isNull())
        return {-1, -1};
    const int begin = m_marked.selectionStart();
    return {document()->findBlock(begin).blockNumber(),
            document()->findBlock(std::max(m_marked.selectionEnd() - 1, begin)).blockNumber()};
}

void SourceEditor::reveal(const Span &span)
{
    if (const QTextCursor range = rangeOf(span); !range.isNull())
        showRange(range.selectionStart(), range.selectionEnd());
    m_isTinted = false;
    m_pointing.stop();
}

void SourceEditor::returnTo(const Span &span)
{
    const QTextCursor range = rangeOf(span);
    if (!m_departures.isEmpty() && rangeHolds(range, m_departures.last()))
        setTextCursor(m_departures.takeLast());
    else if (textCursor().position() > range.selectionStart() && rangeHolds(range, textCursor()))
        ensureCursorVisible();
    else
        reveal(span);
    m_isTinted = false;
    m_pointing.stop();
}

void SourceEditor::rememberDeparture()
{
    m_departures << textCursor();
    if (m_departures.size() > mostDepartures)
        m_departures.removeFirst();
}

Span SourceEditor::cursorSpan() const
{
    if (!m_draft)
        return Span::startOf(m_file);
    const int offset = OffsetMap(*m_draft->current(), *m_file).endAt(m_draft->offsetOf(textCursor().selectionStart()));
    return {m_file, offset, offset};
}

EditPoint SourceEditor::pointAt(int position) const
{
    const OutlinePtr &outline = m_context.outline;
    if (!m_draft || !outline || !outline->history().author || m_file->fileName() == u"migrascope.toml")
        return {};
    return {HistoryPtr(outline, &outline->history()), m_context.migration, m_context.direction, m_draft->current(),
            m_draft->offsetOf(position)};
}

void SourceEditor::showLink(const QTextCursor &word)
{
    if (word.isNull() && m_link.isNull())
        return;
    m_link = word;
    viewport()->setCursor(word.isNull() ? Qt::IBeamCursor : Qt::PointingHandCursor);
    decorate();
}

CodeView::Margin SourceEditor::marginOf(const QTextBlock &line) const
{
    const auto [first, last] = markedLines();
    Margin margin{.hasBar = line.blockNumber() >= first && line.blockNumber() <= last};
    const QList<Diagnostic> problems = m_marks.nearest(line, line.position());
    if (problems.isEmpty())
        return margin;
    const Symbol gravest = symbolOf(std::ranges::min_element(problems, {}, &Diagnostic::severity)->severity);
    margin.offersAction = std::ranges::any_of(problems, [](const Diagnostic &each) { return !each.fixes.isEmpty(); });
    margin.icon = margin.offersAction ? iconNamed(QStringLiteral("fix"), toneOf(gravest)) : iconOf(gravest);
    margin.toolTip = plainToolTip(describeProblems(problems));
    return margin;
}

QString SourceEditor::toDocumentText(const QString &text) const
{
    return documentLinesOf(*SourceFile::unread({})->withText(text.toUtf8())).join(u'\n');
}

QString SourceEditor::fromDocumentText(const QString &text) const
{
    // Decoding would drop a byte order mark at the start.
    return QString::fromUtf8(' ' + fileTextOf(text, *SourceFile::unread({}))).sliced(1);
}

QList<QTextEdit::ExtraSelection> SourceEditor::decorationsIn(int begin, int end) const
{
    QList<QTextEdit::ExtraSelection> decorations = m_marks.squigglesIn(begin, end, palette());
    if (!m_link.isNull()) {
        QTextCharFormat link;
        link.setFontUnderline(true);
        link.setForeground(palette().link());
        decorations.append({m_link, link});
    }
    return decorations;
}

void SourceEditor::paintEvent(QPaintEvent *event)
{
    if (!m_draft) {
        paintEmptyText(viewport(), m_emptyText);
        return;
    }
    if (m_isTinted) {
        const std::pair<int, int> marked = markedLines();
        QPainter painter(viewport());
        forEachVisibleBlock([&](const QTextBlock &block, const QRect &area) {
            if (block.blockNumber() >= marked.first && block.blockNumber() <= marked.second)
                painter.fillRect(area, selectionTint(palette(), false));
        });
    }
    CodeEditor::paintEvent(event);
}

} // namespace migrascope
