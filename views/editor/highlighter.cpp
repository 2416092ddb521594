#include "views/editor/highlighter.h"

#include <QTextDocument>

#include <algorithm>

namespace migrascope {

namespace {

constexpr std::chrono::milliseconds turnLength(12);
constexpr int longestLineStyled = 20'000;
constexpr int largestDocumentStyled = 4 * 1024 * 1024;
constexpr int staleState = -1;

struct StyledLine : QTextBlockUserData {
    int stateBefore = staleState;
    LineStyle style{};
};

struct PlainStyler : Styler {
    LineStyle style(const QString &, int) override { return {}; }
};

StyledLine *styledLineOf(const QTextBlock &block)
{
    return static_cast<StyledLine *>(block.userData());
}

int stateBefore(const QTextBlock &block)
{
    const StyledLine *previous = styledLineOf(block.previous());
    return previous ? previous->style.state : 0;
}

bool isUpToDate(const QTextBlock &block)
{
    return styledLineOf(block) && styledLineOf(block)->stateBefore == stateBefore(block);
}

} // namespace

Highlighter &Highlighter::of(QTextDocument &document)
{
    auto *found = document.findChild<Highlighter *>();
    return found ? *found : *new Highlighter(document);
}

Highlighter::Highlighter(QTextDocument &document) : QObject(&document), m_document(document)
{
    m_nextTurn.setSingleShot(true);
    connect(&m_nextTurn, &QTimer::timeout, this, [this] { work(QDeadlineTimer(turnLength)); });
    connect(&document, &QTextDocument::contentsChange, this,
            [this](int position, int, int added) { restyle(position, position + added); });
}

void Highlighter::configure(const Syntax &syntax, const QPalette &palette)
{
    const auto hasSame = [&](QPalette::ColorRole role) {
        return palette.color(QPalette::Active, role) == m_palette.color(QPalette::Active, role);
    };
    if (syntax == m_syntax && hasSame(QPalette::Base) && hasSame(QPalette::Text))
        return;
    m_syntax = syntax;
    m_palette = palette;
    const bool isStyled = syntax.language != Language::None && m_document.characterCount() <= largestDocumentStyled;
    if (!isStyled && !m_styler)
        return;
    m_styler = isStyled ? createStyler(syntax, palette) : std::make_unique<PlainStyler>();
    restyle(0, m_document.characterCount());
}

void Highlighter::finish()
{
    work(QDeadlineTimer::Forever);
}

void Highlighter::restyle(int begin, int end)
{
    if (!m_styler)
        return;
    end = std::min(end, m_document.characterCount() - 1);
    for (QTextBlock block = m_document.findBlock(begin); block.isValid() && block.position() <= end;
         block = block.next()) {
        if (StyledLine *line = styledLineOf(block))
            line->stateBefore = staleState;
    }
    if (!m_pending.isNull()) {
        begin = std::min(begin, m_pending.selectionStart());
        end = std::max(end, m_pending.selectionEnd());
    }
    m_pending = QTextCursor(&m_document);
    m_pending.setPosition(end);
    m_pending.setPosition(std::min(begin, end), QTextCursor::KeepAnchor);
    work(QDeadlineTimer(turnLength));
}

void Highlighter::work(QDeadlineTimer deadline)
{
    if (m_pending.isNull())
        return;
    const int last = m_pending.selectionEnd();
    QTextBlock block = m_document.findBlock(m_pending.selectionStart());
    const auto isDone = [&] { return !block.isValid() || (block.position() > last && isUpToDate(block)); };
    int begin = -1;
    int end = -1;
    do {
        if (styleLine(block)) {
            begin = begin < 0 ? block.position() : begin;
            end = block.position() + block.length();
        }
        block = block.next();
    } while (!isDone() && !deadline.hasExpired());

    if (isDone()) {
        m_pending = {};
    } else {
        m_pending.setPosition(std::max(last, block.position()));
        m_pending.setPosition(block.position(), QTextCursor::KeepAnchor);
        m_nextTurn.start();
    }
    if (begin >= 0)
        m_document.markContentsDirty(begin, end - begin);
}

bool Highlighter::styleLine(QTextBlock &block)
{
    if (isUpToDate(block))
        return false;
    if (!styledLineOf(block))
        block.setUserData(new StyledLine);
    StyledLine &line = *styledLineOf(block);
    line.stateBefore = stateBefore(block);
    line.style = block.length() > longestLineStyled ? LineStyle{.state = line.stateBefore}
                                                    : m_styler->style(block.text(), line.stateBefore);
    // An input method keeps its own formats there while it composes.
    if (block.layout()->preeditAreaText().isEmpty())
        block.layout()->setFormats(line.style.formats);
    line.style.formats = {};
    return true;
}

QList<int> regionsOf(const QTextBlock &block)
{
    return styledLineOf(block) ? styledLineOf(block)->style.regions : QList<int>();
}

bool isInProse(const QTextBlock &block, int column)
{
    const StyledLine *line = styledLineOf(block);
    return line && std::ranges::any_of(line->style.prose, [column](const TextRange &range) {
               return column >= range.start && column < range.start + range.length;
           });
}

} // namespace migrascope
