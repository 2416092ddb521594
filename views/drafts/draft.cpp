#include "views/drafts/draft.h"

#include "views/drafts/document_text.h"

#include <QPlainTextDocumentLayout>
#include <QTextBlock>
#include <QTextCursor>

#include <ranges>

namespace migrascope {
namespace {

/// Puts a change of encoding or line ends, which the document cannot see, on its undo stack.
class Swap : public QAbstractUndoItem {
public:
    explicit Swap(std::function<void()> swap) : m_swap(std::move(swap)) {}
    void undo() override { m_swap(); }
    void redo() override { m_swap(); }

private:
    std::function<void()> m_swap;
};

int positionIn(const QTextDocument &document, const SourceFile &file, int offset)
{
    const Position position = file.positionAt(offset);
    const QTextBlock block = document.findBlockByNumber(position.line - 1);
    if (!block.isValid())
        return document.characterCount() - 1;
    const QString text = block.text();
    int units = 0;
    for (int column = 1; column < position.column && units < text.size(); ++column)
        units += text.at(units).isHighSurrogate() ? 2 : 1;
    return block.position() + units;
}

} // namespace

Draft::Draft(const SourceFilePtr &saved, QObject *parent)
    : QObject(parent), m_saved(saved), m_model(saved), m_current(saved)
{
    m_document.setDocumentLayout(new QPlainTextDocumentLayout(&m_document));
    m_document.setPlainText(documentLinesOf(*saved).join(u'\n'));
    m_rawText = m_document.toRawText();
    connect(&m_document, &QTextDocument::contentsChanged, this, [this] {
        // A highlighter's work is announced in the same way.
        if (QString raw = m_document.toRawText(); raw != m_rawText) {
            m_rawText = std::move(raw);
            m_current.reset();
            emit changed();
        }
    });
}

const SourceFilePtr &Draft::current() const
{
    if (!m_current) {
        m_current = m_model->withText(fileTextOf(m_rawText, *m_model));
        if (m_current->isSameAs(*m_saved))
            m_current = m_saved;
    }
    return m_current;
}

QString Draft::readOnlyReason() const
{
    if (holdsStandIn(*m_saved))
        return tr("It holds a code point that is not a character, and saving could change it.");
    return m_saved->readOnlyReason();
}

int Draft::positionOf(int offset) const
{
    return positionIn(m_document, *current(), offset);
}

int Draft::offsetOf(int position) const
{
    const QTextBlock block = m_document.findBlock(std::clamp(position, 0, m_document.characterCount() - 1));
    const QString before = block.text().left(position - block.position());
    const auto codePoints = std::ranges::count_if(before, [](QChar unit) { return !unit.isLowSurrogate(); });
    return current()->offsetAt({block.blockNumber() + 1, static_cast<int>(codePoints) + 1});
}

void Draft::change(const SourceFilePtr &file)
{
    if (file->isSameAs(*current()))
        return;
    const SourceFilePtr shown =
        m_saved->withText(QString(m_rawText).replace(QChar::ParagraphSeparator, u'\n').toUtf8());
    const TextEdits edits = editsToReach(Span::whole(shown), documentLinesOf(*file).join(u'\n'));
    QTextCursor cursor(&m_document);
    cursor.beginEditBlock();
    for (const TextEdit &edit : std::views::reverse(edits)) {
        cursor.setPosition(positionIn(m_document, *shown, edit.span.begin));
        cursor.setPosition(positionIn(m_document, *shown, edit.span.end), QTextCursor::KeepAnchor);
        cursor.insertText(edit.text);
    }
    const auto swapModels = [this, other = std::make_shared<SourceFilePtr>(file)] {
        std::swap(m_model, *other);
        m_current.reset();
        QMetaObject::invokeMethod(this, &Draft::changed, Qt::QueuedConnection);
    };
    swapModels();
    m_document.appendUndoItem(new Swap(swapModels));
    cursor.endEditBlock();
    if (edits.isEmpty())
        emit changed();
}

void Draft::reset(const SourceFilePtr &file)
{
    m_saved = file;
    change(file);
    setSaved(file);
}

void Draft::setSaved(const SourceFilePtr &file)
{
    m_saved = file;
    if (current()->isSameAs(*file))
        m_current = file;
    emit changed();
}

} // namespace migrascope
